! Texts of different lengths on two threads at once.
program openmp
  use pgcd
  implicit none
  integer :: round, wrong
  wrong = 0
  !$omp parallel do num_threads(2) schedule(static, 1) reduction(+:wrong)
  do round = 1, 100000
    if (mod(round, 2) == 0) then
      call try("x - 123456789", "x - 123456789 + 1/x", "column 18", wrong)
    else
      call try("x", "(", "column 2: the text ends", wrong)
    end if
  end do
  if (wrong > 0) error stop

contains

  subroutine try(good, bad, cause, wrong)
    character(*), intent(in) :: good, bad, cause
    integer, intent(inout) :: wrong
    character(:), allocatable :: text, message
    integer :: status
    call pgcd_gcd_text(good, good, text, status)
    if (status /= pgcd_ok .or. text /= good .or. len(text) /= len(good)) wrong = wrong + 1
    call pgcd_gcd_text(bad, good, text, status)
    call pgcd_get_message(message)
    if (index(message, cause) /= 1) wrong = wrong + 1
    if (message /= pgcd_message()) wrong = wrong + 1
  end subroutine
end program
