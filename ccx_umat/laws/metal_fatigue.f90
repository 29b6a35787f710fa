!> Crack initiation in metal by Miner's sum (Cheng et al., Eqs. 7, 9, 11 and 13).
!>
!> The routines take arrays of points and are free of branches, so that they compile to vector instructions.
module metal_fatigue
   use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
   use basics
   use overload, only: retard
   implicit none
   private
   public :: metal_fatigue_from, notched_damage, local_damage, miner_damage, reference_stress, miner

   character(*), parameter, public :: metal_fatigue_constants = &
      "yield_stress ratio endurance_limit coefficient exponent notch_alpha notch_beta walker_exponent shutoff_ratio"

   !> A constant that the material lacks is NaN.
   type, public :: metal_fatigue_law
      real(dp) :: yield, ratio, endurance, coefficient, exponent, alpha, beta, walker, shutoff
      logical :: has_notch_term, has_walker_term
   end type

contains

   pure type(metal_fatigue_law) function metal_fatigue_from(c) result(law)
      real(dp), intent(in) :: c(9)

      law = metal_fatigue_law(c(1), c(2), c(3), c(4), c(5), c(6), c(7), c(8), c(9), &
                              .not. ieee_is_nan(c(6)), .not. ieee_is_nan(c(8)))
   end function

   !> Eq. 11: the damage of one nominal cycle at points with stress concentrations `kt` (Eq. 9).
   pure subroutine notched_damage(law, n, high, low, kt, damage)
      type(metal_fatigue_law), intent(in) :: law
      integer, intent(in) :: n
      real(dp), intent(in) :: high, low, kt(n)
      real(dp), intent(out) :: damage(n)
      real(dp) :: stress(1), excess(n)

      call reference_stress(law, 1, [high], [low], stress)
      excess = stress(1) - (1 + law%alpha*(1 - max(kt, 1.0e-6_dp)**law%beta))*law%endurance
      call miner(law, n, excess, damage)
   end subroutine

   !> Eq. 11 with Kt = 1: the damage of one cycle of each point's own stress.
   pure subroutine miner_damage(law, n, high, low, damage)
      type(metal_fatigue_law), intent(in) :: law
      integer, intent(in) :: n
      real(dp), intent(in) :: high(n), low(n)
      real(dp), intent(out) :: damage(n)
      real(dp) :: excess(n)

      call reference_stress(law, n, high, low, excess)
      excess = excess - law%endurance
      call miner(law, n, excess, damage)
   end subroutine

   !> Eq. 13: add one cycle of each point's own stress to `damage`, retarded by the last overload.
   !>
   !> Eq. 15 keeps the amplitude, so both stresses fall by the same relief. Eq. 7 needs no ratio as it is
   !> written here, and so holds on where the effective peak is at or below zero.
   !> The relief stands for the overload's residual compression. `residual` is how much of that `high` and `low` hold already.
   pure subroutine local_damage(law, n, high, low, residual, damage, stress, zone, growth)
      type(metal_fatigue_law), intent(in) :: law
      integer, intent(in) :: n
      real(dp), intent(in) :: high(n), low(n), residual(n)
      real(dp), intent(inout) :: damage(n), stress(n), zone(n), growth(n)
      real(dp) :: relief(n), in_zone(n), effective_high(n), effective_low(n), step(n)

      call retard(law%yield, law%endurance, law%shutoff, high, damage, stress, zone, growth, relief, in_zone)
      relief = max(0.0_dp, relief - residual)
      effective_high = high - relief
      effective_low = low - relief
      call miner_damage(law, n, effective_high, effective_low, step)
      damage = damage + step
      growth = growth + in_zone*step
   end subroutine

   !> The first term of Eq. 7, or Walker's Smax^(1 - w) (Smax - Smin)^w for handbook curves in that form.
   pure subroutine reference_stress(law, n, high, low, stress)
      type(metal_fatigue_law), intent(in) :: law
      integer, intent(in) :: n
      real(dp), intent(in) :: high(n), low(n)
      real(dp), intent(out) :: stress(n)

      if (law%has_walker_term) then
         stress = max(high, 0.0_dp)*((high - low)/max(high, 1.0e-6_dp))**law%walker
      else
         stress = equivalent_stress(law%yield, law%ratio, high, low)
      end if
   end subroutine

   pure subroutine miner(law, n, excess, damage)
      type(metal_fatigue_law), intent(in) :: law
      integer, intent(in) :: n
      real(dp), intent(in) :: excess(n)
      real(dp), intent(out) :: damage(n)

      if (count(excess > 0) == 0) then
         damage = 0
      else
         damage = exp(law%exponent*log(max(excess, 1.0e-6_dp)))*(1/law%coefficient)
         damage = merge(damage, 0.0_dp, excess > 0)
      end if
   end subroutine

end module
