!> Fatigue delamination at any mode mix: Eq. 19 of Cheng et al., or a power of the range of sqrt(G).
module delamination
   use basics
   use cohesive, only: mixed_toughness
   implicit none
   private
   public :: delamination_rate, rate_at_ratio, mode_two_rate, rate_exponent, toughness_at, delamination_is_critical

   !> The first constants are those of mode II. `sqrt_form` is 1 or 0. `scale_i` takes G_IIC's place in mode I's Eq. 19.
   character(*), parameter, public :: delamination_constants = &
      "coefficient exponent tip_threshold threshold coefficient_i exponent_i threshold_i sqrt_form "// &
      "toughness_i toughness_ii mixity_exponent scale_i"
   enum, bind(c)
      enumerator :: coefficient = 1, energy_exponent, tip_threshold, threshold, coefficient_i, exponent_i, threshold_i
      enumerator :: sqrt_form, toughness_i, toughness_ii, mixity_exponent, scale_i
   end enum
   integer, parameter, public :: delamination_count = scale_i
   public :: tip_threshold

contains

   !> Growth in mm a cycle between the total energy release rates `g_high` and `g_low`. `mix` is G_II / G at the peak.
   !>
   !> The threshold and the logarithm of the rate are linear in the mix. Eq. 19's r^2 is g_low / g_high.
   pure real(dp) function delamination_rate(f, g_high, g_low, mix)
      real(dp), intent(in) :: f(delamination_count), g_high, g_low, mix
      real(dp) :: drive(2)

      delamination_rate = 0
      if (g_high <= max(g_low, f(threshold_i) + mix*(f(threshold) - f(threshold_i)))) return
      if (f(sqrt_form) > 0) then
         drive = sqrt(g_high) - sqrt(g_low)
      else
         drive = (g_high - g_low)/f([scale_i, toughness_ii])
      end if
      delamination_rate = exp(sum([1 - mix, mix]*(log(f([coefficient_i, coefficient])) &
                                                  + f([exponent_i, energy_exponent])*log(drive))))
   end function

   !> The same at a load ratio `ratio`.
   !>
   !> A negative ratio counts as zero: as printed, fully reversed shear would do no damage.
   pure real(dp) function rate_at_ratio(f, g_high, ratio, mix)
      real(dp), intent(in) :: f(delamination_count), g_high, ratio, mix

      rate_at_ratio = delamination_rate(f, g_high, g_high*max(ratio, 0.0_dp)**2, mix)
   end function

   !> The same in mode II, at a peak G_II / G_IIC of `share`.
   pure real(dp) function mode_two_rate(f, share, ratio)
      real(dp), intent(in) :: f(delamination_count), share, ratio

      mode_two_rate = rate_at_ratio(f, max(share, 0.0_dp)*f(toughness_ii), ratio, 1.0_dp)
   end function

   !> The power of sqrt(G), and so of the load, with which the rate rises in the steeper mode.
   pure real(dp) function rate_exponent(f)
      real(dp), intent(in) :: f(delamination_count)

      rate_exponent = max(f(energy_exponent), f(exponent_i))*merge(1, 2, f(sqrt_form) > 0)
   end function

   pure real(dp) function toughness_at(f, mix)
      real(dp), intent(in) :: f(delamination_count), mix

      toughness_at = mixed_toughness(f(toughness_i), f(toughness_ii), f(mixity_exponent), mix)
   end function

   pure logical function delamination_is_critical(f, g_high, mix)
      real(dp), intent(in) :: f(delamination_count), g_high, mix

      delamination_is_critical = g_high >= toughness_at(f, mix)
   end function

end module
