!> Takes the interface points of a group through cycles (Cheng et al., Eqs. 19-24).
!>
!> A point at the delamination's tip uses up its `fatigue_fraction` in the cycles that Eq. 19 needs to cross it.
!> Two rules say which points those are:
!>
!> - threshold, the paper's: every point whose static damage has reached the threshold;
!> - front: the points beside a failed one or an open edge. A failing point hands its G on to its neighbours,
!>   so the front moves at Eq. 19's rate between two solves as well.
module interface_march
   use basics
   use cohesive
   use delamination
   use march_types
   implicit none
   private
   public :: pack_interface, interface_cycle_limit, march_interface

   !> Neighbours are counted from 0. An edge has none, and is open if a delamination can start from it.
   integer, parameter :: open_edge = -2

   type, public :: interface_points
      type(group_view) :: view
      real(dp) :: fatigue(delamination_count), high, low
      real(dp), pointer, contiguous :: spacing(:, :)
      integer(c_int), pointer, contiguous :: neighbour(:, :)
      real(dp), allocatable :: share(:, :)  !< G_II / G_IIC, as a quadratic in the load
      real(dp), allocatable :: crossing(:)  !< 1 / L_e of Eq. 21, for the tips
      integer, allocatable :: tips(:)
      real(dp) :: worst                     !< the most that one cycle adds to any tip's fraction
      logical :: front_rule
   end type

contains

   subroutine pack_interface(group, control, high, low, points)
      type(point_group), intent(in) :: group
      type(march_control), intent(in) :: control
      real(dp), intent(in) :: high, low
      type(interface_points), intent(out) :: points
      real(dp), pointer :: fatigue(:)
      real(dp) :: opening, slip(3), unit_opening, unit(3), dissipated, stiffness, peak_slip_squared
      integer :: i

      points%view = view_of(group)
      call c_f_pointer(group%fatigue, fatigue, [delamination_count])
      call c_f_pointer(group%spacing, points%spacing, [3, group%count])
      call c_f_pointer(group%neighbour, points%neighbour, [4, group%count])
      points%fatigue = fatigue
      points%front_rule = control%front_rule /= 0
      points%high = high
      points%low = low
      allocate (points%share(3, group%count))
      associate (v => points%view)
         do i = 1, group%count
            call split_separation(v%geometry(i), v%strain(:, i), opening, slip)
            call split_separation(v%geometry(i), v%unit_strain(:, i), unit_opening, unit)
            call mode_two_energy(v%constants, opening, slip, v%state(:, i), dissipated, stiffness, peak_slip_squared)
            if (points%front_rule) then  ! G falls with the square of the slip, as it does in fracture mechanics
               stiffness = stiffness + 2*dissipated/peak_slip_squared
               dissipated = 0
            end if
            slip = slip - control%load*unit
            points%share(:, i) = [dissipated + stiffness*sum(slip**2)/2, stiffness*sum(slip*unit), stiffness*sum(unit**2)/2] &
                                 /v%constants(toughness_ii)
         end do
      end associate
      call find_tips(points)
   end subroutine

   pure logical function has_failed(points, i)
      type(interface_points), intent(in) :: points
      integer, intent(in) :: i

      has_failed = cohesive_intact(points%view%state(:, i)) <= 0
   end function

   subroutine find_tips(points)
      type(interface_points), intent(inout) :: points
      real(dp) :: crossing(size(points%share, 2))
      logical :: exposed(4)
      integer :: i, side, other

      crossing = 0
      points%worst = 0
      do i = 1, size(crossing)
         if (has_failed(points, i)) cycle
         if (points%front_rule) then
            do side = 1, 4
               other = points%neighbour(side, i)
               exposed(side) = other == open_edge
               if (other >= 0) exposed(side) = has_failed(points, other + 1)
            end do
            crossing(i) = norm2(merge(1/points%spacing(1:2, i), 0.0_dp, exposed([1, 3]) .or. exposed([2, 4])))
         else if (points%view%state(static_damage, i) >= points%fatigue(tip_threshold)) then
            crossing(i) = 1/points%spacing(3, i)
         end if
         if (crossing(i) > 0) points%worst = max(points%worst, &
                                                 crossing(i)*mode_two_rate(points%fatigue, peak_share(points, i), 0.0_dp))
      end do
      points%tips = pack([(i, i=1, size(crossing))], crossing > 0)
      points%crossing = crossing(points%tips)
   end subroutine

   pure real(dp) function share_at(points, i, load)
      type(interface_points), intent(in) :: points
      integer, intent(in) :: i
      real(dp), intent(in) :: load

      share_at = points%share(1, i) + load*(points%share(2, i) + load*points%share(3, i))
   end function

   pure real(dp) function peak_share(points, i)
      type(interface_points), intent(in) :: points
      integer, intent(in) :: i

      peak_share = max(share_at(points, i, points%high), share_at(points, i, points%low))
   end function

   !> The cycles in which no tip uses up more than `most` of its fraction.
   pure integer function interface_cycle_limit(points, most)
      type(interface_points), intent(in) :: points
      real(dp), intent(in) :: most

      interface_cycle_limit = cycles_within(most, points%worst)
   end function

   !> Apply the batch. Returns the area of the points that failed.
   subroutine march_interface(points, s, area)
      type(interface_points), intent(inout) :: points
      type(batch), intent(in) :: s
      real(dp), intent(out) :: area
      real(dp) :: load(s%distinct), ratio(s%distinct), growth
      integer :: n, i, k

      area = 0
      load = dominant(s%distinct_high(:s%distinct), s%distinct_low(:s%distinct))
      ratio = load_ratio(s%distinct_high(:s%distinct), s%distinct_low(:s%distinct))
      do n = 1, size(points%tips)
         i = points%tips(n)
         growth = 0
         do k = 1, s%distinct
            growth = growth + s%repeats(k)*mode_two_rate(points%fatigue, share_at(points, i, load(k)), ratio(k))
         end do
         associate (fraction => points%view%state(fatigue_fraction, i))
            fraction = min(1.0_dp, fraction + growth*points%crossing(n))
         end associate
         if (.not. has_failed(points, i)) cycle
         area = area + points%view%weight(i)
         if (points%front_rule) call pass_g_on(points, i)
      end do
      if (area > 0) call find_tips(points)
   end subroutine

   !> Points that were not yet tips take the G of the tip that uncovered them, where that is the larger.
   subroutine pass_g_on(points, i)
      type(interface_points), intent(inout) :: points
      integer, intent(in) :: i
      integer :: side, other

      do side = 1, 4
         other = points%neighbour(side, i) + 1
         if (other < 1) cycle
         if (any(points%tips == other)) cycle
         if (peak_share(points, other) < peak_share(points, i)) points%share(:, other) = points%share(:, i)
      end do
   end subroutine

end module
