!> What the solver and the cffi library read from the table of static laws.
module law_api
   use, intrinsic :: iso_c_binding, only: c_char, c_int, c_null_char
   use, intrinsic :: ieee_arithmetic, only: ieee_is_finite
   use basics
   use law_table, only: laws, law_fault, point_damage
   implicit none
   private
   public :: static_law_lists, to_c_string

contains

   pure integer(c_int) function law_count() bind(c, name="glare_law_count")
      law_count = size(laws)
   end function

   pure subroutine law_name(law, name) bind(c, name="glare_law_name")
      integer(c_int), value :: law
      character(kind=c_char), intent(out) :: name(*)

      call to_c_string(laws(law)%name, name)
   end subroutine

   pure integer(c_int) function is_cohesive(law) bind(c, name="glare_law_is_cohesive")
      integer(c_int), value :: law

      is_cohesive = merge(1, 0, laws(law)%is_cohesive)
   end function

   pure integer(c_int) function is_anisotropic(law) bind(c, name="glare_law_is_anisotropic")
      integer(c_int), value :: law

      is_anisotropic = merge(1, 0, laws(law)%is_anisotropic)
   end function

   pure real(dp) function failure_damage(law) bind(c, name="glare_failure_damage")
      integer(c_int), value :: law

      failure_damage = laws(law)%failure_damage
   end function

   pure integer(c_int) function has_failed(law, state) bind(c, name="glare_has_failed")
      integer(c_int), value :: law
      real(dp), intent(in) :: state(state_size)

      has_failed = merge(1, 0, point_damage(law, state) >= failure_damage(law))
   end function

   !> The lines of `glare_names` that come from the table: each law's constants and state, and the laws themselves.
   pure function static_law_lists() result(lines)
      character(:), allocatable :: lines, names
      character, parameter :: nl = new_line("")
      integer :: law

      lines = ""
      names = "laws"
      do law = 0, size(laws) - 1
         names = names//" "//trim(laws(law)%name)
         lines = lines//trim(laws(law)%name)//" "//trim(laws(law)%constants)//nl &
                 //trim(laws(law)%name)//"_state "//trim(laws(law)%state)//nl
      end do
      lines = names//nl//lines
   end function

   !> Write why the constants cannot be used, or an empty string.
   pure subroutine check_constants(law, n, c, message) bind(c, name="glare_check_constants")
      integer(c_int), value :: law, n
      real(dp), intent(in) :: c(n)
      character(kind=c_char), intent(out) :: message(*)
      character(120) :: fault

      if (.not. all(ieee_is_finite(c))) then
         fault = "every constant must be finite"
      else if (n /= word_count(laws(law)%constants) .and. .not. laws(law)%has_table) then
         write (fault, "(a, i0, a, i0)") "it needs ", word_count(laws(law)%constants), " constants and has ", n
      else
         fault = law_fault(law, c)
      end if
      call to_c_string(fault, message)
   end subroutine

   pure integer function word_count(text)
      character(*), intent(in) :: text
      integer :: i

      word_count = count([(text(i:i) /= " " .and. text(i + 1:i + 1) == " ", i=1, len(text) - 1)])
   end function

   pure subroutine to_c_string(text, buffer)
      character(*), intent(in) :: text
      character(kind=c_char), intent(out) :: buffer(*)
      integer :: i

      do i = 1, len_trim(text)
         buffer(i) = text(i:i)
      end do
      buffer(len_trim(text) + 1) = c_null_char
   end subroutine

end module
