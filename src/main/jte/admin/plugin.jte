@import dev.loopdesk.platform.Keyword
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.plugin.Plugin
@import dev.loopdesk.plugin.PluginRun
@param Form form
@param Plugin.View plugin
@param Paged<PluginRun.View> runs
!{var manifest = plugin.manifest();}
@template.layout.admin(
  title = manifest.title() + " " + manifest.version(),
  form = form,
  action = @`
    <span class="badge ${plugin.enabled() ? "good" : ""}">${plugin.enabled() ? "Enabled" : "Disabled"}</span>
  `,
  content = @`
    @if(plugin.disabledBecause() != null)
      <p class="notice bad">It was disabled: ${plugin.disabledBecause()}</p>
    @endif
    <form class="card stack" method="post">
      <p class="muted">${manifest.description()}</p>
      <dl class="facts">
        <dt>It reads the ticket and its customer at</dt>
        <dd>
          ${manifest.events().isEmpty() ? "No event" : String.join(", ", manifest.events())}, and process steps that
          name ${plugin.name()}
        </dd>
        <dt>It may write</dt>
        <dd>
          ${manifest.permissions().isEmpty()
              ? "Nothing"
              : String.join(", ", manifest.permissions().stream().map(Keyword::key).toList())}
        </dd>
        <dt>It may send what it reads to</dt>
        <dd>
          ${manifest.hosts().isEmpty()
              ? "No host"
              : String.join(", ", manifest.hosts()).replace("$", "the host in the setting ")}
        </dd>
      </dl>
      @template.form.csrf()
      @for(var setting : manifest.configSchema())
        @template.form.input(
          form = form,
          name = "settings." + setting.key(),
          label = setting.label(),
          type = setting.secret() ? "password" : "text",
          autocomplete = "new-password",
          hint = setting.secret() && plugin.settings().containsKey(setting.key())
              ? "It is set. Leave this empty to keep it."
              : null)
      @endfor
      <div class="actions">
        @if(plugin.enabled())
          <button class="primary">Save</button>
          <button name="enabled" value="false">Disable</button>
        @else
          <button>Save</button>
          <button class="primary" name="enabled" value="true">Allow this and enable</button>
        @endif
        <button class="danger end" formaction="/admin/plugins/${plugin.id()}/delete"
            data-confirm="Uninstall it? What it wrote on tickets stays.">
          Uninstall
        </button>
      </div>
    </form>
    @if(runs.data().isEmpty())
      <p class="notice">No errors and no log lines in the last 7 days.</p>
    @else
      <table class="list">
        <thead>
          <tr>
            <th>Run</th>
            <th>When</th>
          </tr>
        </thead>
        <tbody>
          @for(var run : runs.data())
            <tr>
              <td class="lead">
                ${run.event()} <span class="error">${run.error()}</span><span class="hint text mono">${run.log()}</span>
              </td>
              <td class="muted">@template.part.time(at = run.createdAt(), relative = true)</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
    @template.part.pager(list = runs)
  `)
