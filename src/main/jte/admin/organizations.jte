@import dev.loopdesk.identity.OrganizationAdmin
@import dev.loopdesk.platform.Organization
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<OrganizationAdmin.View> organizations
@param String chosenId = null
@template.layout.admin(title = "Organizations", form = form, content = @`
  <p class="muted">
    Each is a help desk of its own, at its own host name. They share this server, its mail server and the process
    models.
  </p>
  <table class="list">
    <thead>
      <tr>
        <th>Organization</th>
        <th>Slug</th>
      </tr>
    </thead>
    <tbody>
      @for(var organization : organizations)
        <tr>
          <td class="lead">
            <a href="/admin/organizations/${organization.id()}" dir="auto">${organization.name()}</a>
            <span class="hint">${organization.url()}</span>
          </td>
          <td class="mono">${organization.slug()}</td>
        </tr>
      @endfor
    </tbody>
  </table>
  <form class="card stack" method="post">
    <h2>${chosenId == null ? "New organization" : "Change the organization"}</h2>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "name", label = "Name", required = true)
      @if(chosenId == null)
        @template.form.input(
          form = form, name = "slug", label = "Slug", hint = "It cannot change later.", required = true)
      @endif
    </div>
    @template.form.input(
      form = form,
      name = "host",
      label = "Host name (optional)",
      hint = "Without one, the slug stands before this site's host. Point the name at this server.")
    @if(chosenId == null)
      <div class="row">
        @template.form.input(form = form, name = "admin_name", label = "First admin's name")
        @template.form.input(
          form = form, name = "admin_email", label = "First admin's address", type = "email", required = true)
      </div>
    @endif
    <div class="actions">
      <button class="primary">${chosenId == null ? "Create and invite" : "Save"}</button>
      @if(chosenId != null)
        <a href="/admin/organizations">Cancel</a>
      @endif
    </div>
  </form>
  @if(chosenId != null)
    <form class="card stack" method="post" action="/admin/organizations/${chosenId}/delete">
      <div class="heading">
        <h2>Its data</h2>
        <a class="button" href="/admin/organizations/${chosenId}/export" download>Export</a>
      </div>
      @if(chosenId.equals(Organization.FIRST_ID))
        <p class="muted">The first organization holds the super admins, and cannot be deleted.</p>
      @else
        @template.form.csrf()
        @template.form.input(
          form = form,
          name = "confirmation",
          label = "To delete it, type its slug",
          hint = "Its people, tickets, files and settings go for good, and nobody is told. Export it first.",
          required = true)
        <div class="actions"><button class="danger">Delete the organization</button></div>
      @endif
    </form>
  @endif
`)
