!> One door to the four static laws. The solver and the cffi library both enter here.
module law_api
   use, intrinsic :: iso_c_binding, only: c_char, c_int, c_null_char
   use, intrinsic :: ieee_arithmetic, only: ieee_is_finite
   use basics
   use cohesive
   use hashin
   use lamina, only: ply_constant_count, lamina_fault, fibre_tension, fibre_compression
   use metal
   use ply
   implicit none
   private
   public :: respond, settle, secant_ratio, check_constants, to_c_string

   character(*), parameter, public :: law_names = "metal ply hashin interface"
   enum, bind(c)
      enumerator :: metal_law = 0, ply_law, hashin_law, interface_law
   end enum
   public :: metal_law, ply_law, hashin_law, interface_law

contains

   !> Stress and state at `strain`, one step on from the state `old`. `kind` picks the matrix, as in `basics`.
   pure subroutine respond(law, n, c, geometry, strain, old, kind, new, stress, matrix) bind(c, name="glare_respond")
      integer(c_int), value :: law, n, kind
      real(dp), intent(in) :: c(n), strain(6), old(state_size)
      type(point_geometry), intent(in) :: geometry
      real(dp), intent(out) :: new(state_size), stress(6), matrix(6, 6)

      select case (law)
      case (metal_law)
         call metal_respond(c, geometry, strain, old, kind, new, stress, matrix)
      case (ply_law)
         call ply_respond(c, strain, old, kind, new, stress, matrix)
      case (hashin_law)
         call hashin_respond(c, geometry, strain, old, kind, new, stress, matrix)
      case default
         call cohesive_respond(c, geometry, strain, old, kind, new, stress, matrix)
      end select
   end subroutine

   !> Make the changes of state that wait for equilibrium. Returns 1 if the point broke.
   integer(c_int) function settle(law, n, c, geometry, strain, state) bind(c, name="glare_settle")
      integer(c_int), value :: law, n
      real(dp), intent(in) :: c(n), strain(6)
      type(point_geometry), intent(in) :: geometry
      real(dp), intent(inout) :: state(state_size)
      logical :: broke

      broke = .false.
      if (law == ply_law) call ply_settle(c, strain, state, broke)
      if (law == interface_law) call cohesive_settle(c, geometry, strain, state)
      settle = merge(1, 0, broke)
   end function

   !> 1 if the point of a solid is removed metal, or a ply with broken fibres.
   pure integer(c_int) function has_failed(law, state) bind(c, name="glare_has_failed")
      integer(c_int), value :: law
      real(dp), intent(in) :: state(state_size)

      if (law == metal_law) then
         has_failed = merge(1, 0, metal_is_removed(state))
      else
         has_failed = merge(1, 0, any(state([fibre_tension, fibre_compression]) >= 0.9_dp))
      end if
   end function

   !> How much softer than its unloading stiffness plastic flow has made the point.
   pure real(dp) function secant_ratio(law, n, c, state) bind(c, name="glare_secant_ratio")
      integer(c_int), value :: law, n
      real(dp), intent(in) :: c(n), state(state_size)

      secant_ratio = 1
      if (law == metal_law) secant_ratio = metal_secant_ratio(c, state)
   end function

   !> The stress that curing alone leaves in a point that is held at zero strain.
   pure subroutine cure_stress(law, n, c, geometry, state, stress) bind(c, name="glare_cure_stress")
      integer(c_int), value :: law, n
      real(dp), intent(in) :: c(n), state(state_size)
      type(point_geometry), intent(in) :: geometry
      real(dp), intent(out) :: stress(6)
      real(dp) :: strain(6), new(state_size), matrix(6, 6)

      strain = 0
      if (law == metal_law) strain = state(1:6)  ! cancels the plastic strain
      call respond(law, n, c, geometry, strain, state, unloading, new, stress, matrix)
   end subroutine

   !> Write why the constants cannot be used, or an empty string.
   pure subroutine check_constants(law, n, c, message) bind(c, name="glare_check_constants")
      integer(c_int), value :: law, n
      real(dp), intent(in) :: c(n)
      character(kind=c_char), intent(out) :: message(*)
      integer, parameter :: counts(ply_law:interface_law) = [ply_constant_count, ply_constant_count + 4, 8]
      character(120) :: fault

      if (.not. all(ieee_is_finite(c))) then
         fault = "every constant must be finite"
      else if (law == metal_law) then
         fault = metal_fault(c)
      else if (n /= counts(law)) then
         write (fault, "(a, i0, a, i0)") "it needs ", counts(law), " constants and has ", n
      else if (law == interface_law) then
         fault = cohesive_fault(c)
      else if (any(c(ply_constant_count + 1:) <= 0)) then
         fault = "every fracture energy must be above 0"
      else
         fault = lamina_fault(c)
      end if
      call to_c_string(fault, message)
   end subroutine

   pure subroutine to_c_string(text, buffer)
      character(*), intent(in) :: text
      character(kind=c_char), intent(out) :: buffer(*)
      integer :: i

      do i = 1, len_trim(text)
         buffer(i) = text(i:i)
      end do
      buffer(len_trim(text) + 1) = c_null_char
   end subroutine

end module
