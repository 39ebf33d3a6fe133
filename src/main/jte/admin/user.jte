@import dev.loopdesk.identity.LinkedIdentities
@import dev.loopdesk.identity.Person
@import dev.loopdesk.identity.SignIn
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import java.util.List
@param Form form
@param Person person = null
@param List<SignIn.View> signIns = List.of()
@param List<LinkedIdentities.View> identities = null
@template.layout.admin(title = person == null ? "Add user" : person.name(), form = form, content = @`
  @if(person != null && person.awaitingApproval())
    <form class="notice warn heading" method="post">
      @template.form.csrf()
      <span>They have registered and verified their address, and wait for you.</span>
      <button class="primary" name="approved" value="true">Approve</button>
    </form>
  @endif
  <form class="card stack" method="post">
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "name", label = "Name", required = true)
      @template.form.input(form = form, name = "email", label = "E-mail address", type = "email", required = true)
    </div>
    <div class="row">
      @template.form.input(form = form, name = "phone", label = "Phone (optional)", type = "tel")
      @template.form.input(form = form, name = "department", label = "Department (optional)")
    </div>
    <div class="row">
      @template.form.select(
        form = form,
        name = "role",
        label = "Role",
        hint = "Customers see their own tickets. Staff and managers work on tickets. Admins also configure the desk.",
        options = @`
          @for(var role : Role.values())
            @if(Page.current().isFor(role) || form.has("role", role.key()))
              <option value="${role.key()}" selected="${form.has("role", role.key())}">${role.label()}</option>
            @endif
          @endfor
        `)
      @template.form.input(
        form = form,
        name = "password",
        label = person == null ? "First password" : "New password",
        type = "password",
        autocomplete = "new-password",
        keeps = false,
        hint = person == null
            ? "At least 10 characters. Leave it empty to send an invitation."
            : "Leave it empty to keep the present one.")
    </div>
    @if(person != null)
      @template.form.checkbox(
        form = form,
        name = "disabled",
        label = "Disabled",
        hint = "Signs them out everywhere and takes their tickets off them.")
    @endif
    <div class="actions">
      <button class="primary">${person == null ? "Add user" : "Save"}</button>
      <a href="/admin/users">Cancel</a>
      @if(person != null)
        <button class="danger end" formaction="/admin/users/${person.id()}/delete"
            data-confirm="Delete this account? Its tickets and replies stay.">
          Delete
        </button>
      @endif
    </div>
  </form>
  @if(person != null && Page.current().isFor(person.role()))
    <form class="card stack" method="post">
      <h2>Signing in</h2>
      @template.form.csrf()
      <p class="muted">
        The address is ${person.emailVerified() ? "verified" : "not verified"}. They have
        ${person.mfaEnrolled() ? "a" : "no"} second factor.
      </p>
      <div class="actions">
        <button name="force_password_reset" value="true"
            data-confirm="End their password and sign-ins, and mail them a link?">
          Reset password
        </button>
        @if(person.mfaEnrolled())
          <button name="reset_mfa" value="true" data-confirm="Remove all their second factors and recovery codes?">
            Reset MFA
          </button>
        @endif
        @if(!signIns.isEmpty())
          <button formaction="/admin/users/${person.id()}/sign-out">Sign out everywhere</button>
        @endif
      </div>
    </form>
    @if(identities != null)
      @template.identity.identities(identities = identities, path = "/admin/users/" + person.id())
    @endif
    @if(!signIns.isEmpty())
      @template.identity.signIns(signIns = signIns, own = false)
    @endif
  @endif
`)
