! One big-endian record of real(8) in shape 101 x 101 x 101 x 3, with no header: the field of two buried magnetic poles.
program bcube
  implicit none
  integer, parameter :: n = 101
  real(8), allocatable :: b(:, :, :, :)
  real(8) :: here(3), north(3), south(3)
  integer :: i, j, k

  allocate(b(n, n, n, 3))
  do concurrent (i = 1:n, j = 1:n, k = 1:n)
    here = [i - 1, j - 1, k - 1] / real(n - 1, 8)
    north = here - [0.35d0, 0.45d0, -0.25d0]
    south = here - [0.65d0, 0.55d0, -0.25d0]
    b(i, j, k, :) = north / norm2(north)**3 - south / norm2(south)**3
  end do
  open(21, file='bcube.0000000', form='unformatted', status='replace', convert='big_endian')
  write(21) b
  close(21)
end program bcube
