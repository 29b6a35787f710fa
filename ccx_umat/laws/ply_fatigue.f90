!> Residual strength of a ply (Cheng et al., Eqs. 1 and 3-5).
!>
!> Eq. 1 is kept as a dose, (strength loss)^q, to which each cycle adds.
module ply_fatigue
   use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
   use basics
   use lamina
   implicit none
   private
   public :: degrades, cycle_dose, dose_of_loss, loss_of_dose

   !> One set for each direction; NaN where the direction has none and keeps its strength.
   character(*), parameter, public :: ply_fatigue_constants = "ratio h p q endurance_limit"
   enum, bind(c)
      enumerator :: ratio = 1, h, p, q, endurance
   end enum
   integer, parameter, public :: ply_fatigue_count = endurance

   !> The stress component that loads each direction.
   integer, parameter, public :: component(7) = [1, 1, 2, 2, 4, 5, 6]

contains

   pure logical function degrades(f)
      real(dp), intent(in) :: f(ply_fatigue_count)

      degrades = .not. ieee_is_nan(f(h))
   end function

   !> What one cycle between stresses `a` and `b` adds to the dose in `direction`.
   !>
   !> The second lines of Eqs. 4 and 5 are the first with the stresses mirrored and both ratios inverted.
   pure real(dp) function cycle_dose(f, strength, direction, a, b)
      real(dp), intent(in) :: f(ply_fatigue_count), strength, a, b
      integer, intent(in) :: direction
      real(dp) :: sense, high, low, excess
      logical :: is_mirrored

      select case (direction)
      case (along_tension, across_tension)
         sense = 1
         is_mirrored = f(ratio) > 1
      case (along_compression, across_compression)
         sense = -1
         is_mirrored = f(ratio) > 1 .or. f(ratio) < 0
      case default
         sense = sign(1.0_dp, a + b)
         is_mirrored = abs(f(ratio)) > 1
      end select
      high = max(sense*a, sense*b)
      low = min(sense*a, sense*b)
      excess = equivalent_stress(strength, merge(1/f(ratio), f(ratio), is_mirrored), high, low) - f(endurance)
      cycle_dose = 0
      if (high > 0 .and. excess > 0) cycle_dose = excess**(-f(p))/f(h)
   end function

   pure real(dp) function dose_of_loss(f, loss)
      real(dp), intent(in) :: f(ply_fatigue_count), loss

      dose_of_loss = loss**f(q)
   end function

   pure real(dp) function loss_of_dose(f, dose)
      real(dp), intent(in) :: f(ply_fatigue_count), dose

      loss_of_dose = dose**(1/f(q))
   end function

end module
