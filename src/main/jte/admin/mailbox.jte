@import dev.loopdesk.catalog.Project
@import dev.loopdesk.inbox.Mailbox
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<Project> projects
@param Mailbox.View mailbox = null
@template.layout.admin(title = mailbox == null ? "Add mailbox" : mailbox.username(), form = form, content = @`
  @if(mailbox != null && mailbox.problem() != null)
    <p class="notice bad">${mailbox.problem()}</p>
  @endif
  <form class="card stack" method="post">
    @template.form.csrf()
    @template.form.select(
      form = form,
      name = "project_id",
      label = "Project",
      hint = "Make this mailbox's address the project's support address, so that answers come here. "
          + "Unread mail that is there already becomes tickets too.",
      options = @`
        @for(var project : projects)
          @template.form.option(form = form, name = "project_id", value = project.getId(), label = project.name())
        @endfor
      `)
    <div class="row">
      @template.form.input(form = form, name = "host", label = "IMAP server", required = true)
      @template.form.select(form = form, name = "security", label = "Security", options = @`
        @for(var choice : Mailbox.Security.values())
          @template.form.option(
            form = form,
            name = "security",
            value = choice.key(),
            label = choice == Mailbox.Security.NONE ? "None" : choice.name())
        @endfor
      `)
      @template.form.input(form = form, name = "port", label = "Port (optional)")
    </div>
    <div class="row">
      @template.form.input(form = form, name = "username", label = "User name", required = true)
      @template.form.input(
        form = form,
        name = "password",
        label = "Password",
        type = "password",
        autocomplete = "new-password",
        hint = mailbox == null ? null : "Leave it empty to keep the present sign-in.")
      @template.form.input(form = form, name = "folder", label = "Folder (optional)")
    </div>
    <details open="${!form.value("token_url").isEmpty()}">
      <summary>OAuth 2 in place of a password</summary>
      <div class="columns">
        @template.form.input(form = form, name = "token_url", label = "Token URL")
        @template.form.input(form = form, name = "client_id", label = "Client id")
        @template.form.input(
          form = form,
          name = "client_secret",
          label = "Client secret",
          type = "password",
          autocomplete = "new-password")
        @template.form.input(
          form = form,
          name = "refresh_token",
          label = "Refresh token (optional)",
          type = "password",
          autocomplete = "new-password")
        @template.form.input(form = form, name = "scope", label = "Scope (optional)")
      </div>
    </details>
    <div class="actions">
      <button class="primary">Save and test</button>
      <a href="/admin/mailboxes">Back</a>
      @if(mailbox != null)
        <button class="danger end" formaction="/admin/mailboxes/${mailbox.id()}/delete"
            data-confirm="Stop reading this mailbox?">
          Remove
        </button>
      @endif
    </div>
  </form>
`)
