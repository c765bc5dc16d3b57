! Writes the Fortran fixtures into the current folder. The argument picks the files that need a compiler option.
program write_files
  implicit none
  integer, parameter :: nx = 12, ny = 9, nz = 7
  real(8) :: p(nx, ny, nz), b(nx, nx, nx, 3)
  real(4) :: noise(24 * 24)
  character(len=16) :: title = 'channel flow', mode
  integer :: i, j, k, c, u, step

  do concurrent (i = 1:nx, j = 1:ny, k = 1:nz)
    p(i, j, k) = pressure(i, j, k)
  end do
  do concurrent (i = 1:nx, j = 1:nx, k = 1:nx, c = 1:3)
    b(i, j, k, c) = c * pressure(i + c, j, k) - 2 * c
  end do
  call get_command_argument(1, mode)

  if (mode /= '') then
    open(newunit=u, file=trim(mode) // '.unf', form='unformatted', status='replace')
    write(u) nx, ny, nz
    write(u) p
    close(u)
    stop
  end if

  open(newunit=u, file='bcube.0000000', form='unformatted', status='replace', convert='big_endian')
  write(u) b
  close(u)

  open(newunit=u, file='restart.unf', form='unformatted', status='replace')
  write(u) title
  write(u) nx, ny, nz
  write(u)
  write(u) 40, 0.125d0
  write(u) p
  write(u) nint(10 * p)
  write(u) cmplx(p, 1 - 2 * p, 8)
  close(u)

  open(newunit=u, file='fort.21', form='unformatted', status='replace', convert='big_endian')
  do step = 1, 4
    write(u) 0.25 * step
    write(u) real(p(:, :, step))
  end do
  close(u)

  open(newunit=u, file='planes.unf', form='unformatted', status='replace')
  write(u) nx, ny, nz
  do k = 1, nz
    write(u) real(p(:, :, k))
  end do
  close(u)

  open(newunit=u, file='particles.unf', form='unformatted', status='replace')
  do step = 1, 3
    write(u) 3 * step, p(1:3 * step, 1, 1)
  end do
  close(u)

  open(newunit=u, file='stream.bin', access='stream', status='replace', convert='big_endian')
  write(u) nx, ny, nz, real(p)
  close(u)

  open(newunit=u, file='direct.bin', access='direct', recl=4 * nx * ny + 16, status='replace')
  do k = 1, nz
    write(u, rec=k) real(p(:, :, k))
  end do
  close(u)

  call random_init(repeatable=.true., image_distinct=.false.)
  call random_number(noise)
  open(newunit=u, file='noise.unf', form='unformatted', status='replace')
  write(u) noise
  close(u)

contains

  pure real(8) function pressure(i, j, k)
    integer, intent(in) :: i, j, k
    pressure = 2 + sin(0.3d0 * i) * cos(0.2d0 * j) + 0.1d0 * k
  end function pressure

end program write_files
