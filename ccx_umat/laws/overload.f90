!> Overload retardation, a generalised Willenborg model (Cheng et al., Eqs. 15-18).
!>
!> `extent` is the paper's Phi: Miner damage before a crack starts, and crack length after.
module overload
   use basics
   implicit none
   private
   public :: retard

contains

   !> Return how far the last overload lowers this cycle's stresses, Smax - Smax,eff of Eq. 16.
   !>
   !> A cycle that reaches beyond the overload's zone is not retarded, and becomes the new overload.
   !> An overload below the endurance limit retards nothing; as printed, it would accelerate.
   !> Nor does one in a metal without a shut-off ratio, which is NaN.
   !> `counts` is 1 if this cycle's growth uses up the zone, and 0 if the cycle made the zone.
   elemental subroutine retard(yield, endurance, shutoff, high, extent, stress, zone, growth, relief, counts)
      real(dp), value :: yield, endurance, shutoff, high, extent
      real(dp), intent(inout) :: stress, zone, growth
      real(dp), intent(out) :: relief, counts
      real(dp) :: bracket

      bracket = stress*sqrt(max(0.0_dp, zone - growth)/max(zone, tiny(zone))) - high
      bracket = merge(bracket, 0.0_dp, growth < zone)
      relief = max(0.0_dp, stress - endurance)/((shutoff - 1)*max(stress, tiny(stress)))*max(bracket, 0.0_dp)
      relief = merge(relief, 0.0_dp, shutoff > 1)
      counts = merge(1.0_dp, 0.0_dp, bracket > 0)
      zone = merge(zone, 0.5_dp*extent*(high*(1/yield))**2, bracket > 0)
      stress = merge(stress, high, bracket > 0)
      growth = counts*growth
   end subroutine

end module
