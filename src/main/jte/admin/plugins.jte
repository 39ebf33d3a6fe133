@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.plugin.Plugin
@import java.util.List
@param Form form
@param List<Plugin.View> plugins
@template.layout.admin(title = "Plugins", form = form, content = @`
  @for(var plugin : plugins)
    <div class="card heading">
      <p>
        <a href="/admin/plugins/${plugin.id()}" dir="auto">${plugin.manifest().title()}</a>
        ${plugin.manifest().version()}
        <span class="hint">${plugin.manifest().description()}</span>
      </p>
      <span>
        @if(plugin.recentErrors() > 0)
          <span class="badge bad">${plugin.recentErrors()} errors in 24 h</span>
        @endif
        <span class="badge ${plugin.enabled() ? "good" : ""}">${plugin.enabled() ? "Enabled" : "Disabled"}</span>
      </span>
    </div>
  @endfor
  <form class="card stack" method="post" action="/admin/plugins" enctype="multipart/form-data">
    <h2>Install a plugin</h2>
    <p class="muted">
      A plugin is a WebAssembly file that reacts to tickets. It runs in a sandbox, and only once you have enabled it.
    </p>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "file", label = "From a .wasm file", type = "file", keeps = false)
      @template.form.input(form = form, name = "url", label = "Or from a URL")
    </div>
    <div class="actions"><button class="primary">Install</button></div>
  </form>
`)
