!> Overload retardation by the generalised Willenborg model: on stress (Cheng et al., Eqs. 15-18), and on K.
module overload
   use basics
   implicit none
   private
   public :: retard, retard_crack

contains

   !> Return how far the last overload lowers this cycle's stresses, Smax - Smax,eff of Eq. 16.
   !>
   !> `extent` is the paper's Phi: Miner damage before a crack starts, and crack length after.
   !> A cycle that reaches beyond the overload's zone is not retarded, and becomes the new overload.
   !> An overload below the endurance limit retards nothing; as printed, it would accelerate.
   !> Nor does one in a metal without a shut-off ratio, which is NaN.
   !> `in_zone` is 1 if this cycle's growth uses up the zone, and 0 if the cycle made the zone.
   elemental subroutine retard(yield, endurance, shutoff, high, extent, stress, zone, growth, relief, in_zone)
      real(dp), value :: yield, endurance, shutoff, high, extent
      real(dp), intent(inout) :: stress, zone, growth
      real(dp), intent(out) :: relief, in_zone
      real(dp) :: bracket

      bracket = stress*sqrt(max(0.0_dp, zone - growth)/max(zone, tiny(zone))) - high
      bracket = merge(bracket, 0.0_dp, growth < zone)
      relief = max(0.0_dp, stress - endurance)/((shutoff - 1)*max(stress, tiny(stress)))*max(bracket, 0.0_dp)
      relief = merge(relief, 0.0_dp, shutoff > 1)
      in_zone = merge(1.0_dp, 0.0_dp, bracket > 0)
      zone = merge(zone, 0.5_dp*extent*(high*(1/yield))**2, bracket > 0)
      stress = merge(stress, high, bracket > 0)
      growth = in_zone*growth
   end subroutine

   !> Return how far the last overload lowers this cycle's K, after Gallagher.
   !>
   !> 1. The overload left a plane-stress zone, (K / yield)^2 / (2 pi), of which `growth` has been crossed.
   !> 2. A cycle whose own zone reaches that zone's end becomes the new overload.
   !> 3. Any other is lowered by (1 - threshold / K) / (shutoff - 1) of the K that it lacks for that.
   !>
   !> A metal without a shut-off ratio, which is NaN, is not retarded.
   pure subroutine retard_crack(yield, threshold, shutoff, k_high, k_overload, zone, growth, relief)
      real(dp), intent(in) :: yield, threshold, shutoff, k_high
      real(dp), intent(inout) :: k_overload, zone, growth
      real(dp), intent(out) :: relief
      real(dp) :: needed

      needed = 0
      if (growth < zone) needed = k_overload*sqrt(1 - growth/zone)
      relief = 0
      if (k_high >= needed) then
         k_overload = k_high
         zone = (k_high/yield)**2/(2*pi)
         growth = 0
      else if (shutoff > 1 .and. k_high > threshold) then
         relief = (1 - threshold/k_high)/(shutoff - 1)*(needed - k_high)
      end if
   end subroutine

end module
