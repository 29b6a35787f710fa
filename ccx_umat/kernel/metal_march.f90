!> Takes the metal points of a group through cycles (Cheng et al., section 2.4).
!>
!> A point that has never yielded follows the nominal stress and its own Kt; the order of cycles does not
!> matter to it. A point that has yielded follows its local stress, cycle by cycle. Points are packed into
!> tiles of one sort, which run as vectors and give the same sums on any number of threads.
module metal_march
   use basics
   use march_types
   use metal
   use metal_fatigue
   implicit none
   private
   public :: pack_metal, metal_cycle_limit, march_metal, unpack_metal

   integer, parameter :: lanes = 32

   !> The signed stress is `at_zero` + `slope` load. Its square and `rest_squared` make up that of von Mises.
   type :: tile
      logical :: local = .false.
      integer :: point(lanes) = 0
      real(dp), dimension(lanes) :: at_zero = 0, slope = 0, rest_squared = 0, flow = 1, worst = 0, weight = 0, &
                                    damage = 0, shift = 0, stress = 0, zone = 0, growth = 0
      real(dp) :: largest_step = 0, removed = 0
   end type

   type, public :: metal_points
      type(metal_fatigue_law) :: law
      type(tile), allocatable :: tiles(:)
      real(dp) :: nominal_at_zero, nominal_slope
      logical :: sequence, net_relief, peak_ratio
      integer :: live
      real(dp) :: weight  !< of all its points
   end type

contains

   !> Pack the live points, leaving out those that no cycle between `low` and `high` can damage.
   subroutine pack_metal(group, control, high, low, points)
      type(point_group), intent(in) :: group
      type(march_control), intent(in) :: control
      real(dp), intent(in) :: high, low
      type(metal_points), intent(out) :: points
      type(group_view) :: view
      type(tile) :: one
      type(tile), allocatable :: tiles(:)
      real(dp), pointer :: fatigue(:)
      integer :: i, sort, used, current(2), filled(2)

      view = view_of(group)
      call c_f_pointer(group%fatigue, fatigue, [9])
      points%law = metal_fatigue_from(fatigue)
      points%nominal_at_zero = group%nominal_at_zero
      points%nominal_slope = group%nominal_slope
      points%sequence = control%sequence /= 0
      points%net_relief = control%net_relief /= 0
      points%peak_ratio = control%peak_ratio /= 0
      points%live = 0
      points%weight = sum(view%weight)
      allocate (tiles(group%count/lanes + 2))
      used = 0
      current = 0
      filled = lanes
      do i = 1, group%count
         if (metal_is_removed(view%state(:, i))) cycle
         points%live = points%live + 1
         call read_point(points, view, i, control%load, one, 1)
         one%worst(1) = worst_damage(points, one, high, low)
         if (one%worst(1) <= 0 .and. .not. (one%local .and. one%damage(1) > 0)) cycle
         sort = merge(2, 1, one%local)
         if (filled(sort) == lanes) then
            used = used + 1
            current(sort) = used
            filled(sort) = 0
         end if
         filled(sort) = filled(sort) + 1
         call read_point(points, view, i, control%load, tiles(current(sort)), filled(sort))
         tiles(current(sort))%worst(filled(sort)) = one%worst(1)
      end do
      points%tiles = tiles(:used)
   end subroutine

   !> The signed stress is the deviator's part along its own response to load, positive in tension.
   subroutine read_point(points, view, i, load, t, lane)
      type(metal_points), intent(in) :: points
      type(group_view), intent(in) :: view
      integer, intent(in) :: i, lane
      real(dp), intent(in) :: load
      type(tile), intent(inout) :: t
      real(dp) :: new(state_size), stress(6), matrix(6, 6), unit(6), slope, solved

      call metal_respond(view%constants, view%geometry(i), view%strain(:, i), view%state(:, i), unloading, new, stress, matrix)
      unit = matmul(matrix, view%unit_strain(:, i))
      slope = sign(sqrt(max(mises_product(unit, unit), 1.0e-200_dp)), sum(unit(1:3)))
      solved = mises_product(stress, unit)/slope
      t%local = new(plastic_strain) > 0 .or. .not. points%law%has_notch_term
      t%point(lane) = i
      t%slope(lane) = slope
      t%at_zero(lane) = solved - slope*load
      t%rest_squared(lane) = max(0.0_dp, mises_product(stress, stress) - solved**2)
      t%flow(lane) = flow_stress(view%constants, new(plastic_strain))
      t%weight(lane) = view%weight(i)
      t%damage(lane) = new(fatigue_damage)
      ! Flow on the side of the solved load is the solver's to find, so a shift from that side is dropped.
      t%shift(lane) = merge(new(stress_shift), 0.0_dp, new(stress_shift)*slope*load > 0)
      t%stress(lane) = new(overload_stress)
      t%zone(lane) = new(overload_zone)
      t%growth(lane) = new(overload_growth)
   end subroutine

   !> A bound on the damage that one cycle within `low` and `high` does to the tile's first point.
   real(dp) function worst_damage(points, t, high, low)
      type(metal_points), intent(in) :: points
      type(tile), intent(in) :: t
      real(dp), intent(in) :: high, low
      real(dp) :: ends(2), peak, damage(1), kt(2)

      ends = t%at_zero(1) + t%slope(1)*[high, low]
      if (.not. t%local) then
         ! With residual stress Kt varies with the load, and is bounded by its limits at high and at low load.
         kt = [sqrt(ends(1)**2 + t%rest_squared(1))/max(abs(nominal(points, high)), 1.0e-9_dp), &
               (abs(t%slope(1)) + 4*sqrt(t%at_zero(1)**2 + t%rest_squared(1))/max(high, -low))/points%nominal_slope]
         call notched_damage(points%law, 1, nominal(points, high), nominal(points, low), [maxval(kt)], damage)
      else if (points%peak_ratio) then
         peak = sqrt(max(maxval(ends**2), t%at_zero(1)**2) + t%rest_squared(1))
         call miner_damage(points%law, 1, [peak], [worst_low(points%law, peak, -peak)], damage)
      else
         ends = ends + t%shift(1)
         peak = min(t%flow(1), maxval(ends) + max(0.0_dp, -t%flow(1) - minval(ends)))
         call miner_damage(points%law, 1, [peak], [worst_low(points%law, peak, peak - abs(ends(1) - ends(2)))], damage)
      end if
      worst_damage = damage(1)
   end function

   !> Above the yield stress Eq. 7 falls as the range widens, and is largest at the reference ratio.
   pure real(dp) function worst_low(law, peak, lowest)
      type(metal_fatigue_law), intent(in) :: law
      real(dp), intent(in) :: peak, lowest

      worst_low = merge(law%ratio*peak, lowest, peak > law%yield .and. .not. law%has_walker_term)
   end function

   pure real(dp) function nominal(points, load)
      type(metal_points), intent(in) :: points
      real(dp), intent(in) :: load

      nominal = points%nominal_at_zero + points%nominal_slope*load
   end function

   !> The cycles that can pass before a point fails, or gains more damage than `most`.
   pure integer function metal_cycle_limit(points, most) result(cycles)
      type(metal_points), intent(in) :: points
      real(dp), intent(in) :: most
      real(dp) :: rate
      integer :: k

      rate = 0
      do k = 1, size(points%tiles)
         associate (t => points%tiles(k))
            rate = max(rate, maxval(t%worst/max(min(1 - t%damage, most), 1.0e-30_dp)))
         end associate
      end do
      cycles = cycles_within(1.0_dp, rate)
   end function

   !> Apply the batch. Returns the largest damage step and the weight of the points that failed.
   subroutine march_metal(points, s, threads, largest_step, removed)
      type(metal_points), intent(inout) :: points
      type(batch), intent(in) :: s
      integer, intent(in) :: threads
      real(dp), intent(out) :: largest_step, removed
      integer :: k

      ! Below about a millisecond of work, waking a thread costs more than it saves.
      !$omp parallel do schedule(dynamic) num_threads(threads) if (s%length*size(points%tiles) > 20000)
      do k = 1, size(points%tiles)
         call march_tile(points, s, points%tiles(k))
      end do
      largest_step = max(0.0_dp, maxval(points%tiles%largest_step))
      removed = sum(points%tiles%removed)
   end subroutine

   pure subroutine march_tile(points, s, t)
      type(metal_points), intent(in) :: points
      type(batch), intent(in) :: s
      type(tile), intent(inout) :: t
      real(dp), dimension(lanes) :: before, high, low, residual, step, kt
      real(dp) :: load
      integer :: i

      before = t%damage
      if (t%local) then
         do i = 1, s%length
            call local_cycle(points%peak_ratio, s%high(i), s%low(i), t, high, low)
            if (points%sequence) then
               ! The stress without load, less that of curing, is what plastic flow has left.
               residual = merge(max(0.0_dp, points%nominal_at_zero - t%at_zero - t%shift), 0.0_dp, points%net_relief)
               call local_damage(points%law, lanes, high, low, residual, t%damage, t%stress, t%zone, t%growth)
            else
               call miner_damage(points%law, lanes, high, low, step)
               t%damage = t%damage + step
            end if
         end do
      else
         do i = 1, s%distinct
            load = dominant(s%distinct_high(i), s%distinct_low(i))
            kt = sqrt((t%at_zero + t%slope*load)**2 + t%rest_squared)*(1/max(abs(nominal(points, load)), 1.0e-9_dp))
            call notched_damage(points%law, lanes, nominal(points, s%distinct_high(i)), nominal(points, s%distinct_low(i)), &
                                kt, step)
            t%damage = t%damage + s%repeats(i)*step
         end do
      end if
      t%damage = min(t%damage, 1.0_dp)
      t%largest_step = maxval(t%damage - before)
      t%removed = sum(t%weight, mask=t%damage >= 1 .and. before < 1)
      t%worst = merge(0.0_dp, t%worst, t%damage >= 1)
   end subroutine

   !> Each point's own highest and lowest stress in one load cycle.
   !>
   !> The true range follows the affine stress, residual stress included. Where that would pass the flow
   !> stress the point yields, and keeps the shift. The other reading takes the von Mises stress at the
   !> dominant load, and the load's own ratio.
   pure subroutine local_cycle(peak_ratio, load_high, load_low, t, high, low)
      logical, intent(in) :: peak_ratio
      real(dp), intent(in) :: load_high, load_low
      type(tile), intent(inout) :: t
      real(dp), intent(out) :: high(lanes), low(lanes)
      real(dp), dimension(lanes) :: first, second, elastic

      if (peak_ratio) then
         elastic = t%slope*dominant(load_high, load_low)
         first = sign(sqrt((t%at_zero + elastic)**2 + t%rest_squared), elastic)
         second = load_ratio(load_high, load_low)*first
      else
         elastic = t%at_zero + t%slope*load_high + t%shift
         first = max(-t%flow, min(t%flow, elastic))
         t%shift = t%shift + (first - elastic)
         elastic = t%at_zero + t%slope*load_low + t%shift
         second = max(-t%flow, min(t%flow, elastic))
         t%shift = t%shift + (second - elastic)
      end if
      high = max(first, second)
      low = min(first, second)
   end subroutine

   subroutine unpack_metal(group, points)
      type(point_group), intent(in) :: group
      type(metal_points), intent(in) :: points
      type(group_view) :: view
      integer :: k, lane

      view = view_of(group)
      do k = 1, size(points%tiles)
         associate (t => points%tiles(k))
            do lane = 1, count(t%point > 0)
               view%state([fatigue_damage, stress_shift, overload_stress, overload_zone, overload_growth], t%point(lane)) = &
                  [t%damage(lane), t%shift(lane), t%stress(lane), t%zone(lane), t%growth(lane)]
            end do
         end associate
      end do
   end subroutine

end module
