!> The kernel's own tests of loads and fronts, for the driver that plans its solves.
module march_api
   use basics
   use delamination, only: toughness_at
   use fracture_march, only: release_rates
   use march_types
   implicit none
   private

contains

   pure subroutine dominant_loads(n, high, low, load) bind(c, name="glare_dominant_loads")
      integer(c_int64_t), value :: n
      real(dp), intent(in) :: high(n), low(n)
      real(dp), intent(out) :: load(n)

      load = dominant(high, low)
   end subroutine

   pure real(dp) function lesser_load(high, low) bind(c, name="glare_lesser_load")
      real(dp), value :: high, low

      lesser_load = lesser(high, low)
   end function

   !> 1 if a cycle's lesser extreme at this load needs a solve of its own.
   pure integer(c_int) function needs_solve(control, load) bind(c, name="glare_needs_solve")
      type(march_control), intent(in) :: control
      real(dp), value :: load

      needs_solve = merge(1, 0, is_unsafe(control, 1.0_dp, load, load))
   end function

   !> Each front's highest G in one cycle, over the toughness at its mode mix. At 1 it is critical.
   pure subroutine toughness_shares(count, fronts, high, low, share) bind(c, name="glare_toughness_shares")
      integer(c_int), value :: count
      type(front_point), intent(in) :: fronts(count)
      real(dp), value :: high, low
      real(dp), intent(out) :: share(count)
      real(dp) :: g_high, g_low, mix
      integer :: i

      do i = 1, count
         call release_rates(fronts(i), high, low, g_high, g_low, mix)
         share(i) = g_high/toughness_at(fronts(i)%constants, mix)
      end do
   end subroutine

end module
