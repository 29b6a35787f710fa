!> The life of a notch, read from an S-N curve in the terms in which that was measured: nominal stress and elastic Kt.
module notch
   use basics
   use metal_fatigue
   use overload, only: retard
   implicit none
   private
   public :: notch_from, notch_damage, damage_notch

   !> One notched curve, in net stress: N = coefficient (Smax (1 - R)^walker_exponent - endurance_limit)^-exponent.
   character(*), parameter, public :: notched_constants = "kt coefficient exponent endurance_limit walker_exponent"
   integer, parameter, public :: notched_count = 5, most_notched = 15

   character(*), parameter, public :: notch_state = "damage overload_stress overload_zone overload_growth"
   integer, parameter, public :: notch_damage_sum = 1, notch_state_size = 4

   !> The curves up to the first that is sharper than this notch, from the unnotched one on.
   type, public :: notch_law
      type(metal_fatigue_law) :: curves(0:most_notched)
      integer :: last
      real(dp) :: kt      !< for the notch term of Eq. 7
      real(dp) :: net     !< the curves' nominal stress over the gross stress
      real(dp) :: excess  !< what multiplies that where no curve is sharp enough
      real(dp) :: weight  !< of the last curve against the one before it
   end type

contains

   !> `kt` is on the gross stress, and `net_share` is the net section over the gross one.
   !>
   !> Beyond the sharpest curve, which may be the unnotched one, the notch has the life of the same peak stress on it.
   pure type(notch_law) function notch_from(c, count, notched, kt, net_share) result(law)
      integer, intent(in) :: count
      real(dp), intent(in) :: c(9), notched(notched_count, count), kt, net_share
      real(dp) :: net_kt, blunter
      integer :: j

      law%curves = metal_fatigue_from(c)
      law%last = 0
      law%kt = kt
      law%net = 1
      law%excess = 1
      law%weight = 1
      if (law%curves(0)%has_notch_term) return
      if (count > 0) law%net = 1/net_share
      net_kt = kt/law%net
      blunter = 1
      do j = 1, count
         if (net_kt <= blunter) exit
         law%last = j
         law%curves(j)%coefficient = notched(2, j)
         law%curves(j)%exponent = notched(3, j)
         law%curves(j)%endurance = notched(4, j)
         law%curves(j)%walker = notched(5, j)
         law%curves(j)%has_walker_term = .true.
         law%weight = min(1.0_dp, log(net_kt/blunter)/log(notched(1, j)/blunter))
         blunter = notched(1, j)
      end do
      if (law%weight >= 1) law%excess = net_kt/blunter
   end function

   !> One over the life under a cycle of gross nominal stress. Where curves cross, no blunter one may give more.
   pure real(dp) function notch_damage(law, high, low) result(damage)
      type(notch_law), intent(in) :: law
      real(dp), intent(in) :: high, low
      real(dp) :: each(0:most_notched), stress(0:most_notched), factor
      integer :: j

      if (law%curves(0)%has_notch_term) then
         call notched_damage(law%curves(0), 1, high, low, [law%kt], each(0:0))
         damage = each(0)
         return
      end if
      do j = 0, law%last
         factor = law%net*merge(law%excess, 1.0_dp, j == law%last)
         call reference_stress(law%curves(j), 1, [factor*high], [factor*low], stress(j:j))
         call miner(law%curves(j), 1, stress(j:j) - law%curves(j)%endurance, each(j:j))
      end do
      j = law%last
      if (law%weight < 1) then
         if (each(j) > each(j - 1)) each(j) = between(law%curves(j - 1:j), stress(j - 1:j), [1 - law%weight, law%weight], each(j))
      end if
      damage = maxval(each(:j))
   end function

   !> The damage at which the weighted geometric mean of two curves' strengths equals the cycle's stress.
   !>
   !> The mean's logarithm is convex in that of the damage, so Newton's method descends to it from `most`.
   pure real(dp) function between(curves, stress, weight, most) result(damage)
      type(metal_fatigue_law), intent(in) :: curves(2)
      real(dp), intent(in) :: stress(2), weight(2), most
      real(dp) :: above(2), step
      integer :: iteration

      damage = 0
      if (any(stress <= 0)) return
      if (product((curves%endurance/stress)**weight) >= 1) return
      damage = most
      do iteration = 1, 100
         above = (curves%coefficient*damage)**(1/curves%exponent)
         step = sum(weight*log((curves%endurance + above)/stress))/sum(weight*above/(curves%exponent*(curves%endurance + above)))
         damage = damage*exp(-step)
         if (step < 1.0e-6_dp) return
      end do
   end function

   !> Eq. 13 for one cycle of gross nominal stress, or Eq. 11 without `sequence`. `damage_factor` multiplies the damage.
   pure subroutine damage_notch(law, damage_factor, high, low, sequence, state)
      type(notch_law), intent(in) :: law
      real(dp), intent(in) :: damage_factor, high, low
      logical, intent(in) :: sequence
      real(dp), intent(inout) :: state(notch_state_size)
      real(dp) :: relief, in_zone, step

      relief = 0
      in_zone = 0
      associate (plain => law%curves(0))
         if (sequence) call retard(plain%yield, plain%endurance, plain%shutoff, law%net*high, state(notch_damage_sum), &
                                   state(2), state(3), state(4), relief, in_zone)
      end associate
      step = damage_factor*notch_damage(law, high - relief/law%net, low - relief/law%net)
      state(notch_damage_sum) = state(notch_damage_sum) + step
      state(4) = state(4) + in_zone*step
   end subroutine

end module
