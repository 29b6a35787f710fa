!> Fatigue delamination (Cheng et al., Eq. 19).
module delamination
   use basics
   implicit none
   private
   public :: delamination_rate

   character(*), parameter, public :: delamination_constants = "coefficient exponent tip_threshold"
   enum, bind(c)
      enumerator :: coefficient = 1, energy_exponent, tip_threshold
   end enum
   integer, parameter, public :: delamination_count = tip_threshold
   public :: tip_threshold

contains

   !> Growth in mm a cycle, at a peak G_II / G_IIC of `share` and a load ratio `ratio`.
   !>
   !> A negative ratio counts as zero: as printed, fully reversed shear would do no damage.
   pure real(dp) function delamination_rate(f, share, ratio)
      real(dp), intent(in) :: f(delamination_count), share, ratio

      delamination_rate = f(coefficient)*max(0.0_dp, share*(1 - max(ratio, 0.0_dp)**2))**f(energy_exponent)
   end function

end module
