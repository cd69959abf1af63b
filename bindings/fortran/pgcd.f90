! pgcd for Fortran 2008, on ordinary arrays. Compile this file with your program, and link -lpgcd.
!
! Arrays are lowest power first, unless highest_first is true. A result of degree n fills the first
! n + 1 entries of its array, and the rest becomes 0. The zero polynomial has degree -1.
! A status other than pgcd_ok leaves the outputs alone, and pgcd_message() names its cause.
! The optional tolerance, plane and response_tolerance are the options of those names in pgcd.h.
! Threads may call everything at once. So no function here has a result of deferred length: gfortran keeps
! such a length in a static variable.
module pgcd
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: pgcd_gcd, pgcd_cancel, pgcd_bezout, pgcd_resultant, pgcd_discriminant, pgcd_gcd_batch
  public :: pgcd_gcd_text, pgcd_message, pgcd_get_message, pgcd_version

  integer, parameter, public :: pgcd_ok = 0, pgcd_err_null = -1, pgcd_err_argument = -2, &
    pgcd_err_not_finite = -3, pgcd_err_zero_denominator = -4, pgcd_err_buffer = -5, pgcd_err_overflow = -6, &
    pgcd_err_parse = -7, pgcd_err_domain = -8, pgcd_err_not_prime = -9, pgcd_err_variable = -10, &
    pgcd_err_limit = -11, pgcd_err_memory = -12, pgcd_err_cancelled = -13, pgcd_err_internal = -14
  integer, parameter, public :: pgcd_plane_any = 0, pgcd_plane_s = 1, pgcd_plane_z = 2

  ! The monic gcd of doubles within a tolerance, or the gcd of integers with its content.
  interface pgcd_gcd
    module procedure gcd_of_doubles, gcd_of_int64, gcd_of_int32
  end interface

  ! Each is spelled out: gfortran loses `value` when procedures share an abstract interface.
  interface
    pure type(c_ptr) function c_last_error() bind(c, name="pgcd_last_error")
      import
    end function
    pure type(c_ptr) function c_version() bind(c, name="pgcd_version")
      import
    end function
    pure integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
    subroutine c_copy(text, address, count) bind(c, name="memcpy")
      import
      character(kind=c_char) :: text(*)
      type(c_ptr), value :: address
      integer(c_size_t), value :: count
    end subroutine
    subroutine c_poly_free(object) bind(c, name="pgcd_poly_free")
      import
      type(c_ptr), value :: object
    end subroutine
    subroutine c_options_free(object) bind(c, name="pgcd_options_free")
      import
      type(c_ptr), value :: object
    end subroutine
    subroutine c_free(object) bind(c, name="pgcd_free")
      import
      type(c_ptr), value :: object
    end subroutine
    integer(c_int32_t) function c_cofactors(run, first, second) bind(c, name="pgcd_cofactors")
      import
      type(c_ptr), value :: run
      type(c_ptr) :: first, second
    end function
    integer(c_int32_t) function c_bezout(run, first, second) bind(c, name="pgcd_bezout")
      import
      type(c_ptr), value :: run
      type(c_ptr) :: first, second
    end function
    integer(c_int32_t) function c_options_new(options) bind(c, name="pgcd_options_new")
      import
      type(c_ptr) :: options
    end function
    integer(c_int32_t) function c_set_tolerance(options, relative) bind(c, name="pgcd_options_set_tolerance")
      import
      type(c_ptr), value :: options
      real(c_double), value :: relative
    end function
    integer(c_int32_t) function c_set_plane(options, plane) bind(c, name="pgcd_options_set_plane")
      import
      type(c_ptr), value :: options
      integer(c_int32_t), value :: plane
    end function
    integer(c_int32_t) function c_set_response_tolerance(options, relative) &
        bind(c, name="pgcd_options_set_response_tolerance")
      import
      type(c_ptr), value :: options
      real(c_double), value :: relative
    end function
    integer(c_int32_t) function c_response_change(run, change) bind(c, name="pgcd_response_change")
      import
      type(c_ptr), value :: run
      real(c_double) :: change
    end function
    integer(c_int32_t) function c_from_f64(values, len, poly) bind(c, name="pgcd_poly_from_f64")
      import
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: len
      type(c_ptr) :: poly
    end function
    integer(c_int32_t) function c_parse(text, variable, options, poly) bind(c, name="pgcd_poly_parse_with")
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), value :: variable, options
      type(c_ptr) :: poly
    end function
    integer(c_int32_t) function c_to_f64(poly, values, cap, len) bind(c, name="pgcd_poly_to_f64")
      import
      type(c_ptr), value :: poly
      real(c_double) :: values(*)
      integer(c_size_t), value :: cap
      integer(c_size_t) :: len
    end function
    integer(c_int32_t) function c_to_string(poly, text, cap, len) bind(c, name="pgcd_poly_to_string")
      import
      type(c_ptr), value :: poly, text
      integer(c_size_t), value :: cap
      integer(c_size_t) :: len
    end function
    integer(c_int32_t) function c_new(p, q, options, run) bind(c, name="pgcd_new")
      import
      type(c_ptr), value :: p, q, options
      type(c_ptr) :: run
    end function
    integer(c_int32_t) function c_result(run, gcd) bind(c, name="pgcd_result")
      import
      type(c_ptr), value :: run
      type(c_ptr) :: gcd
    end function
    integer(c_int32_t) function c_resultant(p, q, options, constant) bind(c, name="pgcd_resultant")
      import
      type(c_ptr), value :: p, q, options
      type(c_ptr) :: constant
    end function
    integer(c_int32_t) function c_discriminant(p, options, constant) bind(c, name="pgcd_discriminant")
      import
      type(c_ptr), value :: p, options
      type(c_ptr) :: constant
    end function
    integer(c_int32_t) function c_gcd_i64(p, p_len, q, q_len, order, options, gcd, cap, len) &
        bind(c, name="pgcd_gcd_i64")
      import
      integer(c_int64_t), intent(in) :: p(*), q(*)
      integer(c_size_t), value :: p_len, q_len, cap
      integer(c_int32_t), value :: order
      type(c_ptr), value :: options
      integer(c_int64_t) :: gcd(*)
      integer(c_size_t) :: len
    end function
    integer(c_int32_t) function c_batch(p, p_len, q, q_len, count, order, options, gcds, degrees, u, v, &
        errors, statuses) bind(c, name="pgcd_gcd_f64_batch")
      import
      real(c_double), intent(in) :: p(*), q(*)
      integer(c_size_t), value :: p_len, q_len, count
      integer(c_int32_t), value :: order
      type(c_ptr), value :: options, u, v, errors
      real(c_double) :: gcds(*)
      integer(c_intptr_t) :: degrees(*)
      integer(c_int32_t) :: statuses(*)
    end function
  end interface

  ! What one call holds in the library. After a failure, each further operation on it does nothing.
  type :: call_state
    type(c_ptr) :: options = c_null_ptr, run = c_null_ptr, given(2) = c_null_ptr, found(2) = c_null_ptr
    integer(c_int32_t) :: order = 0
    integer :: status = pgcd_ok
  end type

contains

  subroutine gcd_of_doubles(p, q, gcd, degree, status, tolerance, highest_first, &
      plane, response_tolerance)
    real(c_double), intent(in) :: p(:), q(:)
    real(c_double), intent(inout) :: gcd(:)
    integer, intent(inout) :: degree
    integer, intent(out) :: status
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    type(call_state) :: state
    call start_run(state, p, q, tolerance, highest_first, plane, response_tolerance)
    if (state%status == pgcd_ok) state%status = c_result(state%run, state%found(1))
    call read_doubles(state, 1, gcd, degree)
    status = finish(state)
  end subroutine

  subroutine gcd_of_int64(p, q, gcd, degree, status, highest_first)
    integer(c_int64_t), intent(in) :: p(:), q(:)
    integer(c_int64_t), intent(inout) :: gcd(:)
    integer, intent(inout) :: degree
    integer, intent(out) :: status
    logical, intent(in), optional :: highest_first
    ! One more entry, because an empty array may have no address.
    integer(c_int64_t), allocatable :: found(:)
    integer(c_size_t) :: len
    allocate(found(size(gcd) + 1), source=0_c_int64_t)
    status = c_gcd_i64(p, size(p, kind=c_size_t), q, size(q, kind=c_size_t), order_of(highest_first), &
      c_null_ptr, found, size(gcd, kind=c_size_t), len)
    if (status /= pgcd_ok) return
    gcd = found(:size(gcd))
    degree = int(len) - 1
  end subroutine

  ! A gcd can have larger coefficients than its multiples, so the result is of 64 bits here too.
  subroutine gcd_of_int32(p, q, gcd, degree, status, highest_first)
    integer(c_int32_t), intent(in) :: p(:), q(:)
    integer(c_int64_t), intent(inout) :: gcd(:)
    integer, intent(inout) :: degree
    integer, intent(out) :: status
    logical, intent(in), optional :: highest_first
    call gcd_of_int64(int(p, c_int64_t), int(q, c_int64_t), gcd, degree, status, highest_first)
  end subroutine

  ! Cancels the fraction p/q to u/v.
  subroutine pgcd_cancel(p, q, u, u_degree, v, v_degree, status, tolerance, highest_first, &
      plane, response_tolerance, response_change)
    real(c_double), intent(in) :: p(:), q(:)
    real(c_double), intent(inout) :: u(:), v(:)
    integer, intent(inout) :: u_degree, v_degree
    integer, intent(out) :: status
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    real(c_double), intent(inout), optional :: response_change
    real(c_double) :: change
    type(call_state) :: state
    call start_run(state, p, q, tolerance, highest_first, plane, response_tolerance)
    if (state%status == pgcd_ok) state%status = c_cofactors(state%run, state%found(1), state%found(2))
    if (state%status == pgcd_ok .and. present(response_change)) state%status = c_response_change(state%run, change)
    call read_both(state, u, u_degree, v, v_degree)
    status = finish(state)
    if (status == pgcd_ok .and. present(response_change)) response_change = change
  end subroutine

  ! The least s and t with s*p + t*q = gcd.
  subroutine pgcd_bezout(p, q, s, s_degree, t, t_degree, status, tolerance, highest_first, &
      plane, response_tolerance)
    real(c_double), intent(in) :: p(:), q(:)
    real(c_double), intent(inout) :: s(:), t(:)
    integer, intent(inout) :: s_degree, t_degree
    integer, intent(out) :: status
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    type(call_state) :: state
    call start_run(state, p, q, tolerance, highest_first, plane, response_tolerance)
    if (state%status == pgcd_ok) state%status = c_bezout(state%run, state%found(1), state%found(2))
    call read_both(state, s, s_degree, t, t_degree)
    status = finish(state)
  end subroutine

  ! Exact for these doubles, then rounded.
  subroutine pgcd_resultant(p, q, resultant, status, highest_first)
    real(c_double), intent(in) :: p(:), q(:)
    real(c_double), intent(inout) :: resultant
    integer, intent(out) :: status
    logical, intent(in), optional :: highest_first
    type(call_state) :: state
    call start_run(state, p, q, highest_first=highest_first)
    if (state%status == pgcd_ok) state%status = c_resultant(state%given(1), state%given(2), c_null_ptr, state%found(1))
    call read_constant(state, resultant)
    status = finish(state)
  end subroutine

  ! Exact for these doubles, then rounded.
  subroutine pgcd_discriminant(p, discriminant, status, highest_first)
    real(c_double), intent(in) :: p(:)
    real(c_double), intent(inout) :: discriminant
    integer, intent(out) :: status
    logical, intent(in), optional :: highest_first
    type(call_state) :: state
    call start(state, highest_first=highest_first)
    call give_doubles(state, 1, p)
    if (state%status == pgcd_ok) state%status = c_discriminant(state%given(1), c_null_ptr, state%found(1))
    call read_constant(state, discriminant)
    status = finish(state)
  end subroutine

  ! The gcd of each column of p with that of q, padded with zeros at its high powers. Each pair has its
  ! own entry in statuses.
  subroutine pgcd_gcd_batch(p_len, q_len, count, p, q, gcds, degrees, statuses, status, tolerance, highest_first, &
      plane, response_tolerance)
    integer, intent(in) :: p_len, q_len, count
    real(c_double), intent(in) :: p(p_len, count), q(q_len, count)
    real(c_double), intent(inout) :: gcds(max(p_len, q_len), count)
    integer, intent(inout) :: degrees(count), statuses(count)
    integer, intent(out) :: status
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    integer(c_intptr_t), allocatable :: c_degrees(:)
    integer(c_int32_t), allocatable :: c_statuses(:)
    type(call_state) :: state
    call start(state, tolerance, highest_first, plane, response_tolerance)
    allocate(c_degrees(count), c_statuses(count))
    if (state%status == pgcd_ok) state%status = c_batch(p, size(p, 1, c_size_t), q, size(q, 1, c_size_t), &
      size(p, 2, c_size_t), state%order, state%options, gcds, c_degrees, c_null_ptr, c_null_ptr, c_null_ptr, c_statuses)
    status = finish(state)
    if (status /= pgcd_ok) return
    statuses = int(c_statuses)
    where (statuses == pgcd_ok) degrees = int(c_degrees)
  end subroutine

  ! The exact gcd of two expressions such as "x**2 - 1.5D0*a", with numbers of any size.
  subroutine pgcd_gcd_text(p, q, gcd, status)
    character(*), intent(in) :: p, q
    character(:), allocatable, intent(inout) :: gcd
    integer, intent(out) :: status
    type(call_state) :: state
    call start(state)
    call give_text(state, 1, p)
    call give_text(state, 2, q)
    if (state%status == pgcd_ok) state%status = c_new(state%given(1), state%given(2), state%options, state%run)
    if (state%status == pgcd_ok) state%status = c_result(state%run, state%found(1))
    call read_text(state, 1, gcd)
    status = finish(state)
  end subroutine

  ! The cause of this thread's last failure.
  function pgcd_message() result(text)
    character(c_strlen(c_last_error())) :: text
    call c_copy(text, c_last_error(), len(text, c_size_t))
  end function

  ! The same as a subroutine.
  subroutine pgcd_get_message(text)
    character(:), allocatable, intent(out) :: text
    allocate(character(c_strlen(c_last_error())) :: text)
    call c_copy(text, c_last_error(), len(text, c_size_t))
  end subroutine

  function pgcd_version() result(text)
    character(c_strlen(c_version())) :: text
    call c_copy(text, c_version(), len(text, c_size_t))
  end function

  ! A NUL would silently end the text in C, so it becomes a character that the parser refuses.
  function for_c(text)
    character(*), intent(in) :: text
    character(len(text) + 1, kind=c_char) :: for_c
    integer :: place
    for_c = text // c_null_char
    do place = 1, len(text)
      if (text(place:place) == c_null_char) for_c(place:place) = achar(1)
    end do
  end function

  subroutine give_text(state, slot, text)
    type(call_state), intent(inout) :: state
    integer, intent(in) :: slot
    character(*), intent(in) :: text
    if (state%status == pgcd_ok) state%status = c_parse(for_c(text), c_null_ptr, state%options, state%given(slot))
  end subroutine

  subroutine read_text(state, slot, text)
    type(call_state), intent(inout) :: state
    integer, intent(in) :: slot
    character(:), allocatable, intent(inout) :: text
    character(kind=c_char), allocatable, target :: found(:)
    integer(c_size_t) :: length
    if (state%status == pgcd_ok) state%status = c_to_string(state%found(slot), c_null_ptr, 0_c_size_t, length)
    if (state%status /= pgcd_ok) return
    allocate(found(length + 1))
    state%status = c_to_string(state%found(slot), c_loc(found), length + 1, length)
    if (state%status /= pgcd_ok) return
    if (allocated(text)) deallocate(text)
    allocate(character(length) :: text)
    call c_copy(text, c_loc(found), len(text, c_size_t))
  end subroutine

  integer(c_int32_t) function order_of(highest_first)
    logical, intent(in), optional :: highest_first
    order_of = 0
    if (present(highest_first)) order_of = merge(1, 0, highest_first)
  end function

  subroutine start(state, tolerance, highest_first, plane, response_tolerance)
    type(call_state), intent(inout) :: state
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    state%order = order_of(highest_first)
    state%status = c_options_new(state%options)
    if (state%status == pgcd_ok .and. present(tolerance)) state%status = c_set_tolerance(state%options, tolerance)
    if (state%status == pgcd_ok .and. present(plane)) state%status = c_set_plane(state%options, int(plane, c_int32_t))
    if (state%status == pgcd_ok .and. present(response_tolerance)) then
      state%status = c_set_response_tolerance(state%options, response_tolerance)
    end if
  end subroutine

  subroutine start_run(state, p, q, tolerance, highest_first, plane, response_tolerance)
    type(call_state), intent(inout) :: state
    real(c_double), intent(in) :: p(:), q(:)
    real(c_double), intent(in), optional :: tolerance, response_tolerance
    logical, intent(in), optional :: highest_first
    integer, intent(in), optional :: plane
    call start(state, tolerance, highest_first, plane, response_tolerance)
    call give_doubles(state, 1, p)
    call give_doubles(state, 2, q)
    if (state%status == pgcd_ok) state%status = c_new(state%given(1), state%given(2), state%options, state%run)
  end subroutine

  subroutine give_doubles(state, slot, values)
    type(call_state), intent(inout) :: state
    integer, intent(in) :: slot
    real(c_double), intent(in) :: values(:)
    if (state%status /= pgcd_ok) return
    state%status = c_from_f64(arranged(state, values), size(values, kind=c_size_t), state%given(slot))
  end subroutine

  ! From the caller's order to lowest first, or back.
  function arranged(state, values)
    type(call_state), intent(in) :: state
    real(c_double), intent(in) :: values(:)
    real(c_double), allocatable :: arranged(:)
    arranged = values
    if (state%order == 1) arranged = values(size(values):1:-1)
  end function

  subroutine read_doubles(state, slot, values, degree)
    type(call_state), intent(inout) :: state
    integer, intent(in) :: slot
    real(c_double), intent(inout) :: values(:)
    integer, intent(inout) :: degree
    real(c_double), allocatable :: found(:)
    integer(c_size_t) :: len
    allocate(found(size(values) + 1))
    if (state%status == pgcd_ok) state%status = c_to_f64(state%found(slot), found, size(values, kind=c_size_t), len)
    if (state%status /= pgcd_ok) return
    values = 0
    values(:len) = arranged(state, found(:len))
    degree = int(len) - 1
  end subroutine

  subroutine read_both(state, first, first_degree, second, second_degree)
    type(call_state), intent(inout) :: state
    real(c_double), intent(inout) :: first(:), second(:)
    integer, intent(inout) :: first_degree, second_degree
    real(c_double), allocatable :: held(:)
    integer :: held_degree
    allocate(held(size(first)))
    held_degree = -1
    call read_doubles(state, 1, held, held_degree)
    call read_doubles(state, 2, second, second_degree)
    if (state%status /= pgcd_ok) return
    first = held
    first_degree = held_degree
  end subroutine

  subroutine read_constant(state, constant)
    type(call_state), intent(inout) :: state
    real(c_double), intent(inout) :: constant
    real(c_double) :: values(1)
    integer :: degree
    values = constant
    degree = -1
    call read_doubles(state, 1, values, degree)
    constant = values(1)
  end subroutine

  integer function finish(state) result(status)
    type(call_state), intent(in) :: state
    integer :: slot
    do slot = 1, 2
      call c_poly_free(state%given(slot))
      call c_poly_free(state%found(slot))
    end do
    call c_free(state%run)
    call c_options_free(state%options)
    status = state%status
  end function
end module
