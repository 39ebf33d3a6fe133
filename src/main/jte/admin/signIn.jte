@import dev.loopdesk.federation.GroupMapping
@import dev.loopdesk.federation.Provider
@import dev.loopdesk.identity.SignInPolicy
@import dev.loopdesk.identity.SignInProblem
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.team.Roster
@import java.util.List
@param Form form
@param SignInPolicy.View policy
@param List<Provider.View> providers
@param List<GroupMapping.View> mappings
@param List<String> sources
@param Roster roster
@param String siteUrl
@param Paged<SignInProblem.View> problems
@template.layout.admin(title = "Signing in", form = form, content = @`
  <section class="card heading">
    <p>
      @if(problems.data().isEmpty())
        No sign-in was refused in the last 30 days.
      @else
        A sign-in last went wrong @template.part.time(at = problems.data().get(0).createdAt(), relative = true).
      @endif
    </p>
    <a class="button" href="/admin/sign-in/problems">Refused sign-ins</a>
  </section>
  <form class="card stack" method="post" action="/admin/sign-in">
    <h2>Local accounts</h2>
    @template.form.csrf()
    @template.form.select(
      form = form,
      name = "registration",
      label = "Customers make their own accounts",
      hint = "They always verify their address first.",
      options = @`
        @template.form.keywords(form = form, name = "registration", choices = SignInPolicy.Registration.values())
      `)
    @template.form.checkbox(form = form, name = "mailed_links", label = "People may sign in by a mailed link")
    <fieldset>
      <legend>Require a second factor for</legend>
      @if(policy.mfaEnabled())
        <input type="hidden" name="require_mfa_for[]" value="">
        <div class="row">
          @for(var role : Role.values())
            @if(Page.current().isFor(role))
              @template.form.tick(form = form, name = "require_mfa_for[]", value = role.key(), label = role.label())
            @elseif(policy.requireMfaFor().contains(role))
              <input type="hidden" name="require_mfa_for[]" value="${role.key()}">
            @endif
          @endfor
        </div>
        @template.form.afterTicks(form = form, name = "require_mfa_for[]")
        <p class="hint">They add one at their next sign-in.</p>
      @else
        <p class="hint">Second factors are off. Switch them on under <a href="/admin/settings">Settings</a>.</p>
      @endif
    </fieldset>
    @template.form.textarea(
      form = form,
      name = "client_redirect_uris[]",
      label = "Programs that may use single sign-on (optional)",
      rows = 2,
      hint = "Their redirect URIs, one on each line. A program listed here gets API tokens for whoever opens its link.")
    <div class="actions"><button class="primary">Save</button></div>
  </form>
  <section class="card stack">
    <div class="heading">
      <h2>Identity providers</h2>
      <a class="button" href="/admin/sign-in/providers/new">Add provider</a>
    </div>
    @if(providers.isEmpty())
      <p class="muted">
        Add one, and people sign in with Google, Microsoft Entra, GitHub, Forgejo, or anything that speaks OpenID
        Connect or SAML.
      </p>
    @endif
    @for(var provider : providers)
      <p>
        <a href="/admin/sign-in/providers/${provider.id()}" dir="auto">${provider.name()}</a>
        @if(!provider.enabled())<span class="badge warn">Off</span>@endif
        <span class="hint">${provider.kind().label()} · ${provider.url()}</span>
      </p>
    @endfor
    @template.part.copyable(
      id = "scim", label = "SCIM address, for use with an admin's API key", value = siteUrl + "/scim/v2")
  </section>
  <section class="card stack">
    <h2>Group mappings</h2>
    <p class="muted">
      New accounts are customers unless a mapping gives them a role. SCIM also keeps the role up to date afterwards.
    </p>
    @for(var mapping : mappings)
      <form class="heading" method="post" action="/admin/sign-in/mappings/${mapping.id()}/delete">
        @template.form.csrf()
        <p>
          <bdi>${mapping.outsideGroup()}</bdi>
          <span class="hint">
            From ${mapping.source()} ·
            ${mapping.role().label()}${roster.group(mapping.groupId()).map(group -> " in " + group.name()).orElse("")}
          </span>
        </p>
        <button class="danger">Delete</button>
      </form>
    @endfor
    <form class="stack" method="post" action="/admin/sign-in/mappings">
      @template.form.csrf()
      <div class="columns">
        @template.form.select(form = form, name = "source", label = "From", options = @`
          @for(var source : sources)
            @template.form.option(form = form, name = "source", value = source, label = source)
          @endfor
        `)
        @template.form.input(form = form, name = "outside_group", label = "Its group", required = true)
        @template.form.select(form = form, name = "role", label = "Role here", options = @`
          @template.form.keywords(
            form = form, name = "role", choices = new Role[] {Role.STAFF, Role.MANAGER, Role.ADMIN})
        `)
        @template.form.select(form = form, name = "group_id", label = "Group here", options = @`
          <option value="">None</option>
          @for(var group : roster.groups())
            @template.form.option(form = form, name = "group_id", value = group.id(), label = group.name())
          @endfor
        `)
      </div>
      <div class="actions"><button>Add mapping</button></div>
    </form>
  </section>
`)
