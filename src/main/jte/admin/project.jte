@import dev.loopdesk.catalog.ProjectView
@import dev.loopdesk.platform.web.Form
@param Form form
@param ProjectView project
@param String webhookSecret
@param String siteUrl
!{var path = "/admin/projects/" + project.id();}
!{var forge = project.forge();}
@template.layout.admin(
  title = project.name(),
  form = form,
  action = @`
    <span class="actions">
      @if(project.websiteUrl() != null)
        <a href="${project.websiteUrl()}" rel="noreferrer">Website</a>
      @endif
      <a href="${path}/agents">Agents</a>
      <a href="${path}/keys">API keys</a>
      <a href="/submit?project=${project.slug()}">Open its form</a>
      @if(project.publicBoard())
        <a href="/board/${project.slug()}">Open its board</a>
      @endif
    </span>
  `,
  content = @`
    @if(forge != null)
      <section class="card stack">
        <div class="heading">
          <h2>${forge.owner()}/${forge.repo()} on ${forge.kind().label()}</h2>
          <form class="actions" method="post" action="${path}/test">
            @template.form.csrf()
            <a href="${path}/health">Sync health</a>
            <button>Test connection</button>
          </form>
        </div>
        @if(forge.lastTest() != null)
          <p class="notice ${forge.lastTest().ok() ? "good" : "bad"}" id="test-result">
            ${forge.lastTest().detail()} Tested @template.part.time(at = forge.lastTest().at(), relative = true).
          </p>
        @endif
        @if(forge.throughApp())
          <p>The GitHub App's own webhook serves this repository.</p>
        @else
          <p>
            ${forge.webhookRegistered()
                ? "Loopdesk has registered this webhook on the repository."
                : "Register the webhook, or add it by hand for issue, comment and release events. "
                    + "Without one, changes arrive with the next poll."}
          </p>
          @template.part.copyable(id = "webhook-url", label = "Webhook URL", value = forge.webhookUrl())
          @template.part.copyable(id = "webhook-secret", label = "Webhook secret", value = webhookSecret)
          <form class="actions" method="post" action="${path}/webhook">
            @template.form.csrf()
            <button>Register webhook</button>
            <button formaction="${path}/webhook/rotate">Rotate secret</button>
          </form>
        @endif
        <p id="last-webhook" class="muted">
          @if(forge.lastWebhookAt() == null)
            No valid webhook has arrived yet.
          @else
            The last valid webhook arrived @template.part.time(at = forge.lastWebhookAt(), relative = true).
          @endif
        </p>
      </section>
    @endif
    <form class="card stack" method="post" action="${path}">
      <h2>Tickets</h2>
      @template.form.csrf()
      @template.form.input(
        form = form,
        name = "name",
        label = "Name",
        hint = "Its slug is " + project.slug() + ", and its tickets are numbered " + project.prefix() + "-1 onwards.",
        required = true)
      <div class="row">
        @template.form.input(form = form, name = "description", label = "Description (optional)")
        @template.form.input(form = form, name = "website_url", label = "Website (optional)", type = "url")
      </div>
      <div class="row">
        @template.form.input(
          form = form,
          name = "support_email",
          label = "Support address (optional)",
          type = "email",
          hint = "The Reply-To of mail to customers.")
        @template.form.zone(form = form, hint = "For times in mail, such as Europe/Berlin.")
      </div>
      @template.form.checkbox(form = form, name = "is_active", label = "Take new tickets")
      @template.form.checkbox(
        form = form,
        name = "restricted",
        label = "Restrict to its agents",
        hint = "Other staff cannot open its tickets, even by number. Managers and admins can.")
      @template.form.checkbox(
        form = form,
        name = "require_approval",
        label = "Approve every ticket",
        hint = "A guest's ticket that would become an issue needs approval in any case.")
      @template.form.checkbox(
        form = form,
        name = "notifications_enabled",
        label = "Mail customers when a ticket is resolved, reopened or closed, and subscribers when a post moves",
        hint = "Receipts, replies and rejections are always sent.")
      <div class="row">
        @template.form.input(
          form = form,
          name = "remind_after_days",
          label = "Days in Pending until a reminder",
          hint = "Empty for no reminder.")
        @template.form.input(
          form = form,
          name = "resolve_after_days",
          label = "Days after that until it is resolved",
          hint = "Empty to wait for ever.")
      </div>
      @template.form.checkbox(
        form = form,
        name = "public_board",
        label = "Open a public board, roadmap and changelog",
        hint = "They are at /board/" + project.slug() + ", and show only what staff publish.")
      @template.form.checkbox(
        form = form, name = "share_submitter", label = "Show the customer's name and address in the issue")
      @template.form.checkbox(
        form = form,
        name = "push_on_edit",
        label = "Rewrite the issue when its ticket is edited",
        hint = "Title, body and labels follow, for issues that Loopdesk created.")
      @template.form.select(form = form, name = "sync_replies", label = "Post replies as issue comments", options = @`
        <option value="">Only if the repository is private</option>
        <option value="true" selected="${form.has("sync_replies", "true")}">Always</option>
        <option value="false" selected="${form.has("sync_replies", "false")}">Never</option>
      `)
      @template.form.select(form = form, name = "create_issue", label = "Create issues", options = @`
        <option value="automatic" selected="${form.has("create_issue", "automatic")}">For every accepted ticket</option>
        <option value="manual" selected="${form.has("create_issue", "manual")}">Only when staff ask</option>
      `)
      <div class="row">
        @template.form.select(form = form, name = "resolve_on", label = "When an issue is fixed", options = @`
          @template.form.option(form = form, name = "resolve_on", value = "issue_closed", label = "Resolve its tickets")
          @template.form.option(
            form = form, name = "resolve_on", value = "release", label = "Resolve them when a release holds the fix")
          @template.form.option(form = form, name = "resolve_on", value = "staff", label = "Hand them back to staff")
        `)
        @template.form.input(
          form = form,
          name = "ask_for_release_after_days",
          label = "Days without a release until staff are asked",
          hint = "Empty never to ask.")
      </div>
      @template.form.checkbox(
        form = form,
        name = "show_progress",
        label = "Show customers how far their request has come",
        hint = "Received, with the engineers, in progress, fixed, released. Of a private repository they see only "
            + "the version's name.")
      <div class="actions"><button class="primary">Save</button></div>
    </form>
    <form class="card stack" id="repository" method="post" action="${path}">
      <div class="heading">
        <h2>${forge == null ? "Connect a repository" : "Repository"}</h2>
        <a href="${path}/connect">Pick from a list instead</a>
      </div>
      @template.form.csrf()
      @if(form.error("forge.credential_id") != null)
        <p class="error">${form.error("forge.credential_id")}</p>
      @endif
      @template.admin.part.server(form = form, prefix = "forge.")
      <div class="row">
        @template.form.input(form = form, name = "forge.owner", label = "Owner", required = true)
        @template.form.input(form = form, name = "forge.repo", label = "Repository", required = true)
      </div>
      @template.form.input(
        form = form,
        name = "forge.token",
        label = "Token",
        type = "password",
        autocomplete = "new-password",
        hint = (forge == null ? "" : "Leave it empty to keep the present one. ")
            + "On GitHub it needs read and write access to issues; "
            + "on Forgejo, write:issue, read:repository and read:user.")
      @template.form.checkbox(
        form = form,
        name = "forge.register_webhook",
        label = "Register the webhook",
        hint = "The token must also be allowed to manage webhooks. Turn this off if the forge cannot reach this desk.")
      <div class="actions">
        <button class="primary">${forge == null ? "Connect and test" : "Save and test"}</button>
        @if(forge != null)
          <button class="danger end" formaction="${path}/disconnect" formnovalidate
              data-confirm="Disconnect the repository? Its issues will no longer move their tickets.">
            Disconnect
          </button>
        @endif
      </div>
    </form>

    <form class="card stack" id="sso" method="post" action="${path}">
      <h2>Sign-in from your application</h2>
      @template.form.csrf()
      @template.form.textarea(
        form = form,
        name = "sso_public_key",
        label = "Ed25519 public key",
        rows = 3,
        hint = "With it, your application can send its users here signed in, to this project's tickets only. Empty "
            + "turns that off.")
      @if(project.ssoPublicKey() != null)
        @template.part.copyable(
          id = "sso-url", label = "Send users to", value = siteUrl + "/sso/" + project.slug() + "?token=")
      @endif
      <div class="actions"><button class="primary">Check and save</button></div>
    </form>
  `)
