!> Metal: J2 plasticity with tabulated isotropic hardening, ductile damage, and removal.
module metal
   use basics
   implicit none
   private
   public :: metal_respond, flow_stress, metal_total_damage, metal_is_removed, metal_secant_ratio
   public :: metal_cure_strain, metal_fault

   !> The hardening table follows, as pairs of stress and plastic strain.
   character(*), parameter, public :: metal_constants = "modulus poisson ductile_onset ductile_displacement cure_strain"
   enum, bind(c)
      enumerator :: modulus = 1, poisson, ductile_onset, ductile_displacement, cure_strain, table
   end enum

   character(*), parameter, public :: metal_state = &
      "plastic_strain_11 plastic_strain_22 plastic_strain_33 plastic_strain_12 plastic_strain_13 plastic_strain_23 "// &
      "plastic_strain ductile_damage fatigue_damage stress_shift overload_stress overload_zone overload_growth"
   integer, parameter, public :: plastic_strain = 7, ductile_damage = 8, fatigue_damage = 9, stress_shift = 10, &
                                 overload_stress = 11, overload_zone = 12, overload_growth = 13

contains

   !> 1. Trial stress from the elastic strain.
   !> 2. Radial return onto the hardening table.
   !> 3. Ductile damage: length (p - onset) / displacement. The stress is scaled by what is left.
   pure subroutine metal_respond(c, geometry, strain, old, kind, new, stress, matrix)
      real(dp), intent(in) :: c(:), strain(6), old(state_size)
      type(point_geometry), intent(in) :: geometry
      integer, intent(in) :: kind
      real(dp), intent(out) :: new(state_size), stress(6), matrix(6, 6)
      real(dp) :: shear, bulk, elastic(6), s(6), trial, step, slope, scale, intact, rate

      shear = c(modulus)/(2*(1 + c(poisson)))
      bulk = c(modulus)/(3*(1 - 2*c(poisson)))
      elastic = strain - old(1:6) - metal_cure_strain(c)
      s(1:3) = 2*shear*(elastic(1:3) - sum(elastic(1:3))/3)
      s(4:6) = shear*elastic(4:6)
      trial = mises_stress(s)

      new = old
      step = 0
      slope = 0
      scale = 1
      rate = geometry%length/c(ductile_displacement)
      if (kind /= unloading .and. .not. metal_is_removed(old)) call radial_return(c, 3*shear, trial, old, step, slope)
      if (step > 0) then
         scale = 1 - 3*shear*step/trial
         new(1:3) = old(1:3) + 1.5_dp*step*s(1:3)/trial
         new(4:6) = old(4:6) + 3*step*s(4:6)/trial
         new(plastic_strain) = old(plastic_strain) + step
         new(ductile_damage) = max(old(ductile_damage), min(1.0_dp, rate*(new(plastic_strain) - c(ductile_onset))))
      end if
      stress = scale*s
      stress(1:3) = stress(1:3) + bulk*sum(elastic(1:3))
      intact = max(1 - new(ductile_damage), residual_stiffness)
      if (metal_is_removed(new)) intact = residual_stiffness

      if (kind /= no_matrix) then
         matrix = isotropic(bulk, scale*shear)
         if (step > 0) matrix = matrix - 3*shear*(3*shear/(3*shear + slope) - 1 + scale)*outer(s, s)/trial**2
         matrix = intact*matrix
         if (kind == consistent .and. new(ductile_damage) > old(ductile_damage) .and. new(ductile_damage) < 1) &
            matrix = matrix - rate*3*shear/(3*shear + slope)*outer(stress, s)/trial
      end if
      stress = intact*stress
   end subroutine

   !> Solve trial - stiffness step = flow(p + step) exactly, one segment of the table at a time.
   pure subroutine radial_return(c, stiffness, trial, old, step, slope)
      real(dp), intent(in) :: c(:), stiffness, trial, old(state_size)
      real(dp), intent(out) :: step, slope
      real(dp) :: p
      integer :: i

      p = old(plastic_strain)
      do i = table, size(c) - 3, 2
         if (c(i + 3) <= p) cycle
         slope = (c(i + 2) - c(i))/(c(i + 3) - c(i + 1))
         step = max(0.0_dp, (trial - c(i) - slope*(p - c(i + 1)))/(stiffness + slope))
         if (p + step <= c(i + 3)) return
      end do
      slope = 0
      step = max(0.0_dp, (trial - c(size(c) - 1))/stiffness)
   end subroutine

   !> The table's stress at plastic strain p. It is level beyond the last row.
   pure real(dp) function flow_stress(c, p)
      real(dp), intent(in) :: c(:), p
      integer :: i

      flow_stress = c(size(c) - 1)
      do i = table, size(c) - 3, 2
         if (c(i + 3) <= p) cycle
         flow_stress = c(i) + (c(i + 2) - c(i))*(p - c(i + 1))/(c(i + 3) - c(i + 1))
         return
      end do
   end function

   !> The worse of ductile and fatigue damage.
   pure real(dp) function metal_total_damage(state)
      real(dp), intent(in) :: state(state_size)

      metal_total_damage = max(state(ductile_damage), state(fatigue_damage))
   end function

   pure logical function metal_is_removed(state)
      real(dp), intent(in) :: state(state_size)

      metal_is_removed = metal_total_damage(state) >= 1
   end function

   !> Secant over elastic shear modulus, on proportional loading to this state.
   pure real(dp) function metal_secant_ratio(c, state)
      real(dp), intent(in) :: c(:), state(state_size)
      real(dp) :: flow

      flow = flow_stress(c, state(plastic_strain))
      metal_secant_ratio = flow/(flow + 1.5_dp*c(modulus)/(1 + c(poisson))*state(plastic_strain))
   end function

   pure function metal_cure_strain(c) result(strain)
      real(dp), intent(in) :: c(:)
      real(dp) :: strain(6)

      strain(1:3) = c(cure_strain)
      strain(4:6) = 0
   end function

   !> Why these constants cannot be used; blank if they can.
   pure function metal_fault(c) result(fault)
      real(dp), intent(in) :: c(:)
      character(120) :: fault
      integer :: n

      n = size(c)
      fault = ""
      if (n < table + 1 .or. mod(n - table, 2) == 0) then
         fault = "it needs 5 constants and then at least one pair of stress and plastic strain"
      else if (any(c([modulus, ductile_onset, ductile_displacement, table]) <= 0)) then
         fault = "modulus, ductile_onset, ductile_displacement and the yield stress must be above 0"
      else if (c(poisson) <= -1 .or. c(poisson) >= 0.5_dp) then
         fault = "poisson must lie between -1 and 0.5"
      else if (abs(c(table + 1)) > 0 .or. any(c(table + 3::2) <= c(table + 1:n - 2:2))) then
         fault = "the plastic strains of the hardening table must start at 0 and rise"
      else if (any(c(table + 2::2) < c(table:n - 3:2))) then
         fault = "the stresses of the hardening table must not fall"
      end if
   end function

end module
