!> Interface: a mixed-mode bilinear cohesive law for a thin layer of solid elements.
!>
!> Onset is quadratic in the tractions, and the toughness follows Benzeggagh and Kenane. Damage never heals,
!> and never weakens the faces' contact. A failed point slides with Coulomb friction.
module cohesive
   use basics
   implicit none
   private
   public :: cohesive_respond, cohesive_settle, cohesive_intact, cohesive_fault, split_separation, mode_two_energy
   public :: mixed_toughness, traction_onset_ratio

   character(*), parameter, public :: cohesive_constants = &
      "normal_stiffness shear_stiffness normal_strength shear_strength toughness_i toughness_ii mixity_exponent friction"
   enum, bind(c)
      enumerator :: normal_stiffness = 1, shear_stiffness, normal_strength, shear_strength
      enumerator :: toughness_i, toughness_ii, mixity_exponent, friction
   end enum
   public :: toughness_ii

   !> `fatigue_fraction` is the paper's d_f over 1 - d_s: the share of Eq. 21's cycles that has been used.
   character(*), parameter, public :: cohesive_state = &
      "static_damage fatigue_fraction friction_limit slide_x slide_y slide_z"
   integer, parameter, public :: static_damage = 1, fatigue_fraction = 2
   integer, parameter :: friction_limit = 3, slide = 4

   !> Elastic slip before a failed point slides, in mm.
   real(dp), parameter :: elastic_slip = 1.0e-3_dp

contains

   !> `undamaged` is the traction that the separation would give without damage.
   pure subroutine cohesive_respond(c, geometry, strain, old, kind, new, stress, matrix)
      real(dp), intent(in) :: c(:), strain(6), old(state_size)
      type(point_geometry), intent(in) :: geometry
      integer, intent(in) :: kind
      real(dp), intent(out) :: new(state_size), stress(6), matrix(6, 6)
      real(dp) :: n(3), opening, slip(3), onset_ratio, failure_ratio, intact
      real(dp) :: undamaged(3), traction(3), k(3, 3), plane(3, 3), b(6, 3)
      integer :: i

      n = geometry%normal
      call split_separation(geometry, strain, opening, slip)
      call separation_ratios(c, opening, sum(slip**2), onset_ratio, failure_ratio)
      new = old
      if (kind /= unloading) new(static_damage) = max(old(static_damage), bilinear_damage(onset_ratio, failure_ratio))
      intact = max(cohesive_intact(new), residual_stiffness**2)
      undamaged = c(normal_stiffness)*max(opening, 0.0_dp)*n + c(shear_stiffness)*slip
      traction = intact*undamaged + c(normal_stiffness)*min(opening, 0.0_dp)*n

      k = 0
      if (kind /= no_matrix .or. old(friction_limit) > 0) then
         plane = -outer(n, n)
         do i = 1, 3
            plane(i, i) = plane(i, i) + 1
         end do
         k = intact*c(shear_stiffness)*plane + merge(1.0_dp, intact, opening <= 0)*c(normal_stiffness)*outer(n, n)
         if (kind /= no_matrix .and. new(static_damage) > old(static_damage) .and. new(static_damage) < 1) &
            k = k - softening(c, kind, new, n, opening, slip, undamaged)
      end if
      if (kind /= unloading) call add_friction(old, slip, plane, new, traction, k)

      stress = stress_of(n, traction)
      if (kind == no_matrix) return
      do i = 1, 3
         b(:, i) = stress_of(n, merge(1.0_dp, 0.0_dp, [1, 2, 3] == i))
      end do
      matrix = geometry%thickness*matmul(b, matmul(k, transpose(b)))
   end subroutine

   !> Separation over thickness is twice (strain . n), less its normal part once.
   pure subroutine split_separation(geometry, strain, opening, slip)
      type(point_geometry), intent(in) :: geometry
      real(dp), intent(in) :: strain(6)
      real(dp), intent(out) :: opening, slip(3)

      associate (n => geometry%normal)
         slip(1) = geometry%thickness*(2*n(1)*strain(1) + n(2)*strain(4) + n(3)*strain(5))
         slip(2) = geometry%thickness*(n(1)*strain(4) + 2*n(2)*strain(2) + n(3)*strain(6))
         slip(3) = geometry%thickness*(n(1)*strain(5) + n(2)*strain(6) + 2*n(3)*strain(3))
         opening = dot_product(slip, n)/2
         slip = slip - 2*opening*n
      end associate
   end subroutine

   !> The stress that does the traction's work: the transpose of that map.
   pure function stress_of(n, traction) result(stress)
      real(dp), intent(in) :: n(3), traction(3)
      real(dp) :: stress(6), t(3)

      t = traction - dot_product(traction, n)/2*n
      stress(1:3) = 2*n*t
      stress(4) = n(2)*t(1) + n(1)*t(2)
      stress(5) = n(3)*t(1) + n(1)*t(3)
      stress(6) = n(3)*t(2) + n(2)*t(3)
   end function

   !> This separation, and the one at failure in the same direction, as multiples of the one at onset.
   pure subroutine separation_ratios(c, opening, slip_squared, onset_ratio, failure_ratio)
      real(dp), intent(in) :: c(:), opening, slip_squared
      real(dp), intent(out) :: onset_ratio, failure_ratio
      real(dp) :: shear_energy, energy, toughness

      onset_ratio = sqrt((c(normal_stiffness)*max(opening, 0.0_dp)/c(normal_strength))**2 &
                         + (c(shear_stiffness)/c(shear_strength))**2*slip_squared)
      failure_ratio = 2
      if (onset_ratio <= 1) return
      shear_energy = c(shear_stiffness)*slip_squared/2
      energy = shear_energy + c(normal_stiffness)*max(opening, 0.0_dp)**2/2
      toughness = mixed_toughness(c(toughness_i), c(toughness_ii), c(mixity_exponent), shear_energy/energy)
      failure_ratio = max(1.01_dp, toughness*onset_ratio**2/energy)
   end subroutine

   !> The tractions of an undamaged point, as a multiple of those at onset.
   pure real(dp) function traction_onset_ratio(c, normal, shear) result(onset_ratio)
      real(dp), intent(in) :: c(:), normal, shear
      real(dp) :: failure_ratio

      call separation_ratios(c, normal/c(normal_stiffness), (shear/c(shear_stiffness))**2, onset_ratio, failure_ratio)
   end function

   !> Benzeggagh and Kenane's toughness, at a share `mix` of shear in the energy.
   pure real(dp) function mixed_toughness(opening, shear, exponent, mix)
      real(dp), intent(in) :: opening, shear, exponent, mix

      mixed_toughness = opening + (shear - opening)*mix**exponent
   end function

   !> What growing damage takes from the secant stiffness.
   !>
   !> The stable form takes just enough to leave next to no stiffness along the separation.
   pure function softening(c, kind, state, n, opening, slip, undamaged) result(k)
      real(dp), intent(in) :: c(:), state(state_size), n(3), opening, slip(3), undamaged(3)
      integer, intent(in) :: kind
      real(dp) :: k(3, 3), energy, mixity, onset_ratio, failure_ratio, toughness, d_onset(3), d_mixity(3), d_failure(3)

      energy = dot_product(undamaged, opening*n + slip)/2
      if (kind == stable) then
         k = 0.98_dp*cohesive_intact(state)*outer(undamaged, undamaged)/(2*energy)
         return
      end if
      call separation_ratios(c, opening, sum(slip**2), onset_ratio, failure_ratio)
      mixity = c(shear_stiffness)*sum(slip**2)/(2*energy)
      toughness = failure_ratio*energy/onset_ratio**2
      d_onset = ((c(normal_stiffness)/c(normal_strength))**2*max(opening, 0.0_dp)*n &
                 + (c(shear_stiffness)/c(shear_strength))**2*slip)/onset_ratio
      d_mixity = (c(shear_stiffness)*slip - mixity*undamaged)/energy
      d_failure = failure_ratio*(2*d_onset/onset_ratio - undamaged/energy + (c(toughness_ii) - c(toughness_i))/toughness &
                                 *c(mixity_exponent)*max(mixity, tiny(mixity))**(c(mixity_exponent) - 1)*d_mixity)
      k = (1 - state(fatigue_fraction)) &
          *outer(undamaged, (failure_ratio*d_onset/onset_ratio - (onset_ratio - 1)*d_failure/(failure_ratio - 1)) &
                 /(onset_ratio*(failure_ratio - 1)))
   end function

   !> Add friction, up to the limit that `cohesive_settle` last found.
   pure subroutine add_friction(old, slip, plane, new, traction, k)
      real(dp), intent(in) :: old(state_size), slip(3), plane(3, 3)
      real(dp), intent(inout) :: new(state_size), traction(3), k(3, 3)
      real(dp) :: trial_slip(3), distance

      if (old(friction_limit) <= 0) then
         if (cohesive_intact(new) <= 0) new(slide:slide + 2) = slip
         return
      end if
      trial_slip = slip - old(slide:slide + 2)
      distance = max(norm2(trial_slip), elastic_slip)
      traction = traction + old(friction_limit)*trial_slip/distance
      k = k + old(friction_limit)/distance*plane
      if (distance > elastic_slip) then
         k = k - old(friction_limit)*outer(trial_slip, trial_slip)/distance**3
         new(slide:slide + 2) = slip - elastic_slip*trial_slip/distance
      end if
   end subroutine

   !> Set the friction limit of a failed point from its contact pressure in equilibrium.
   pure subroutine cohesive_settle(c, geometry, strain, state)
      real(dp), intent(in) :: c(:), strain(6)
      type(point_geometry), intent(in) :: geometry
      real(dp), intent(inout) :: state(state_size)
      real(dp) :: opening, slip(3)

      if (cohesive_intact(state) > 0) return
      call split_separation(geometry, strain, opening, slip)
      state(friction_limit) = c(friction)*c(normal_stiffness)*max(-opening, 0.0_dp)
   end subroutine

   !> 1 - d_t of Eq. 24.
   pure real(dp) function cohesive_intact(state)
      real(dp), intent(in) :: state(state_size)

      cohesive_intact = (1 - state(static_damage))*max(0.0_dp, 1 - state(fatigue_fraction))
   end function

   !> Eq. 20 in closed form: the mode II area under the path is `dissipated` + `stiffness` slip^2 / 2.
   !>
   !> `peak_slip_squared` is the square of the slip at which this damage was reached, at the present mode mix.
   pure subroutine mode_two_energy(c, opening, slip, state, dissipated, stiffness, peak_slip_squared)
      real(dp), intent(in) :: c(:), opening, slip(3), state(state_size)
      real(dp), intent(out) :: dissipated, stiffness, peak_slip_squared
      real(dp) :: onset_ratio, failure_ratio, onset, peak_ratio

      stiffness = (1 - state(static_damage))*c(shear_stiffness)
      dissipated = 0
      peak_slip_squared = 1
      call separation_ratios(c, opening, sum(slip**2), onset_ratio, failure_ratio)
      if (state(static_damage) <= 0 .or. sum(slip**2) <= 0) return
      onset = sum(slip**2)/onset_ratio**2
      call separation_ratios(c, 2*opening/onset_ratio, 4*onset, onset_ratio, failure_ratio)
      peak_ratio = failure_ratio/(failure_ratio - state(static_damage)*(failure_ratio - 1))
      dissipated = c(shear_stiffness)*onset/2*failure_ratio*(peak_ratio - 1)/(failure_ratio - 1)
      peak_slip_squared = onset*peak_ratio**2
   end subroutine

   !> Why these constants cannot be used; blank if they can.
   pure function cohesive_fault(c) result(fault)
      real(dp), intent(in) :: c(:)
      character(120) :: fault

      fault = ""
      if (any(c(:mixity_exponent) <= 0) .or. c(friction) < 0) then
         fault = "every constant must be above 0, except friction, which may be 0"
      else if (any(c(toughness_i:toughness_ii) <= c(normal_strength:shear_strength)**2/(2*c(:shear_stiffness)))) then
         fault = "each toughness must exceed strength^2 / (2 stiffness), the energy stored at onset"
      end if
   end function

end module
