!> Growth of a crack in metal (Cheng et al., Eqs. 8, 12 and 14), with closure and retardation.
module crack
   use basics
   use overload, only: retard, retard_crack
   implicit none
   private
   public :: crack_rate, grow_crack, grow_crack_as_printed, crack_is_critical

   character(*), parameter, public :: crack_constants = &
      "coefficient exponent ratio_exponent threshold toughness yield_stress endurance_limit shutoff_ratio "// &
      "compression_exponent"
   enum, bind(c)
      enumerator :: coefficient = 1, range_exponent, ratio_exponent, threshold, toughness, yield, endurance, shutoff
      enumerator :: compression_exponent
   end enum
   integer, parameter, public :: crack_constant_count = compression_exponent

   !> `overload_stress` is the overload's K, or its stress under the paper's rule.
   character(*), parameter, public :: crack_state = "length overload_stress overload_zone overload_growth"
   integer, parameter, public :: crack_length = 1, crack_state_size = 4

   !> K is passed in MPa sqrt(mm); the constants are for MPa sqrt(m). This is the one conversion.
   real(dp), parameter, public :: root_metre = sqrt(1000.0_dp)

contains

   !> Eq. 8, in mm a cycle. A crack whose peak K is not positive stays shut.
   pure real(dp) function printed_rate(c, k_high, k_low)
      real(dp), intent(in) :: c(crack_constant_count), k_high, k_low
      real(dp) :: excess

      excess = (k_high - k_low)/root_metre - c(threshold)
      printed_rate = 0
      if (excess > 0 .and. k_high > 0) &
         printed_rate = c(coefficient)*excess**c(range_exponent)*((k_high - k_low)/k_high)**c(ratio_exponent)
   end function

   !> Eq. 8 for a crack that closes. At R < 0 it grows as from zero to Kmax (1 - R)^compression_exponent.
   pure real(dp) function crack_rate(c, k_high, k_low)
      real(dp), intent(in) :: c(crack_constant_count), k_high, k_low

      if (k_low < 0 .and. k_high > 0) then
         crack_rate = printed_rate(c, k_high*(1 - k_low/k_high)**c(compression_exponent), 0.0_dp)
      else
         crack_rate = printed_rate(c, k_high, k_low)
      end if
   end function

   !> One cycle, retarded by the last overload if `sequence` is set.
   pure subroutine grow_crack(c, k_high, k_low, sequence, state)
      real(dp), intent(in) :: c(crack_constant_count), k_high, k_low
      logical, intent(in) :: sequence
      real(dp), intent(inout) :: state(crack_state_size)
      real(dp) :: relief, step

      relief = 0
      if (sequence) call retard_crack(c(yield), c(threshold)*root_metre, c(shutoff), k_high, state(2), state(3), state(4), relief)
      step = crack_rate(c, k_high - relief, k_low - relief)
      state(crack_length) = state(crack_length) + step
      if (sequence) state(4) = state(4) + step
   end subroutine

   !> Eq. 14 for one cycle, or Eq. 12 without `sequence`.
   !>
   !> The stress in Eqs. 16 and 17 is K / sqrt(pi a). That is the paper's nominal stress for a crack in a wide
   !> sheet, and carries the effect of a notch or of bridging into the overload's zone.
   pure subroutine grow_crack_as_printed(c, k_high, k_low, sequence, state)
      real(dp), intent(in) :: c(crack_constant_count), k_high, k_low
      logical, intent(in) :: sequence
      real(dp), intent(inout) :: state(crack_state_size)
      real(dp) :: root, relief, in_zone, step

      root = sqrt(pi*state(crack_length))
      relief = 0
      in_zone = 0
      if (sequence) call retard(c(yield), c(endurance), c(shutoff), k_high/root, state(crack_length), &
                                state(2), state(3), state(4), relief, in_zone)
      step = printed_rate(c, k_high - relief*root, k_low - relief*root)
      state(crack_length) = state(crack_length) + step
      state(4) = state(4) + in_zone*step
   end subroutine

   !> False for a material without a toughness, which is NaN.
   pure logical function crack_is_critical(c, k_high)
      real(dp), intent(in) :: c(crack_constant_count), k_high

      crack_is_critical = k_high/root_metre >= c(toughness)
   end function

end module
