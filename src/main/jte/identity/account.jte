@import dev.loopdesk.identity.Person
@import dev.loopdesk.platform.web.Form
@param Form form
@param Person person
@param Boolean hasPassword
@template.layout.account(title = "Profile", form = form, content = @`
  @if(!person.emailVerified())
    <form class="notice heading" method="post" action="/account/verification">
      @template.form.csrf()
      <span>Verify your address, and requests that you sent without signing in join this account.</span>
      <button>Verify address</button>
    </form>
  @endif
  <form class="card stack" method="post" action="/account/name">
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "name",
      label = "Name",
      autocomplete = "name",
      hint = person.email() + " · " + person.role().label(),
      required = true)
    @template.form.input(form = form, name = "phone", label = "Phone (optional)", type = "tel", autocomplete = "tel")
    <div class="actions"><button class="primary">Save</button></div>
  </form>
  <form class="card stack" method="post" action="${hasPassword ? "/account" : "/account/first-password"}">
    <h2>Password</h2>
    @template.form.csrf()
    @if(hasPassword)
      <div class="row">
        @template.form.input(
          form = form,
          name = "current_password",
          label = "Current password",
          type = "password",
          autocomplete = "current-password",
          required = true,
          keeps = false)
        @template.form.input(
          form = form,
          name = "new_password",
          label = "New password",
          type = "password",
          autocomplete = "new-password",
          hint = "At least 10 characters.",
          required = true,
          keeps = false)
      </div>
    @else
      <p class="muted">Your account has none, and needs none while you sign in another way.</p>
    @endif
    <div class="actions"><button>${hasPassword ? "Change password" : "Mail me a link to set one"}</button></div>
  </form>
`)
