! Writes samples/convection.unf, in the current folder: six steps of convection cells, as a solver would dump them.
program write_convection
  implicit none
  integer, parameter :: nx = 32, ny = 20, nz = 12
  real, parameter :: pi = acos(-1.0)
  real :: temperature(nx, ny, nz), profile(nz), time, x, y, z
  integer :: i, j, k, step

  open(21, file='convection.unf', form='unformatted', status='replace')
  write(21) 'Rayleigh-Benard convection'
  write(21) nx, ny, nz
  do step = 1, 6
    time = 0.5 * step
    do concurrent (i = 1:nx, j = 1:ny, k = 1:nz)
      x = (i - 1) / 7.0
      y = (j - 1) / 7.0
      z = (k - 1) / (nz - 1.0)
      temperature(i, j, k) = 320 - 30 * z + 6 * tanh(time / 2) * sin(pi * z) &
        * (cos(3 * x + time / 4) + 2 * cos(1.5 * x + time / 8) * cos(2.6 * y))
    end do
    profile = temperature(1, 1, :)
    write(21) time
    write(21) temperature
    write(21) profile
  end do
  close(21)
end program write_convection
