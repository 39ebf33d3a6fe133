@import dev.loopdesk.catalog.Project
@import dev.loopdesk.external.ProjectKey
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param Project project
@param List<ProjectKey.View> keys
@param ProjectKey.View made = null
!{var path = "/admin/projects/" + project.getId();}
@template.layout.admin(
  title = "API keys of " + project.name(),
  form = form,
  action = @`
    <a href="${path}">Back to the project</a>
  `,
  content = @`
    @if(made != null)
      <div class="card stack attention">
        @template.part.copyable(id = "new-key", label = "X-Api-Key", value = made.key())
        @template.part.copyable(
          id = "new-secret", label = "X-Api-Secret. Copy it now: it is not shown again.", value = made.secret())
      </div>
    @endif
    @if(!keys.isEmpty())
      <table class="list">
        <thead>
          <tr>
            <th>Key</th>
            <th>Last used</th>
            <th>Expires</th>
            <th><span class="unseen">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          @for(var key : keys)
            <tr>
              <td class="lead">
                <strong dir="auto">${key.name()}</strong>
                <span class="hint">
                  <span class="mono">${key.key()}</span>
                  @if(!key.allowedIps().isEmpty())
                    · from ${String.join(", ", key.allowedIps())}
                  @endif
                  @if(key.rateLimitPerMinute() != null)· ${key.rateLimitPerMinute()} a minute@endif
                </span>
              </td>
              @template.part.keyUse(
                lastUsedAt = key.lastUsedAt(),
                address = key.lastUsedAddress(),
                useCount = key.useCount(),
                expiresAt = key.expiresAt())
              <td>
                <form method="post" action="${path}/keys/${key.id()}/delete">
                  @template.form.csrf()
                  <button class="danger" data-confirm="Revoke this key?">Revoke</button>
                </form>
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
    <form class="card stack" method="post" action="${path}/keys">
      <p class="muted">
        With a key, your application submits and follows this project's tickets for its users, at /api/v1/external. It
        never sees a note.
      </p>
      @template.form.csrf()
      <div class="row">
        @template.form.input(form = form, name = "name", label = "Name (optional)")
        @template.form.input(form = form, name = "expires_at", label = "Expires on (optional)", type = "date")
      </div>
      @template.form.input(
        form = form,
        name = "allowed_ips[]",
        label = "Only from (optional)",
        hint = "Addresses or blocks, such as 203.0.113.7, 10.0.0.0/8.")
      @template.form.input(
        form = form, name = "rate_limit_per_minute", label = "Most requests a minute (optional)", type = "number")
      <div class="actions"><button class="primary">Make key</button></div>
    </form>
  `)
