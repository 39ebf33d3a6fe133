@import dev.loopdesk.imports.ImportRun
@import dev.loopdesk.imports.Plan
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<ImportRun.View> runs
@template.layout.admin(title = "Import", form = form, content = @`
  <form class="card stack" method="post" action="/admin/imports" enctype="multipart/form-data">
    <h2>Bring your history along</h2>
    <p class="muted">
      Upload an export from Zendesk, Freshdesk, Zammad, osTicket, Jira or a spreadsheet. Next you check the mapping and
      try it. An import sends no mail and makes no issues.
    </p>
    @template.form.csrf()
    @template.form.frame(
      form = form,
      name = "file",
      label = "File",
      hint = "CSV, a workbook or Zendesk's JSON, zipped or not. Up to 130 MB. It is kept for 7 days.",
      control = @`
        <input id="file" name="file" type="file"  required aria-describedby="file-help">
      `)
    <div class="row">
      @template.form.select(form = form, name = "kind", label = "It holds", options = @`
        @template.form.keywords(form = form, name = "kind", choices = Plan.Kind.values())
      `)
      @template.form.input(
        form = form,
        name = "encoding",
        label = "Encoding (optional)",
        hint = "Only if letters came out wrong, such as windows-1250.")
    </div>
    <div class="actions"><button class="primary">Upload</button></div>
  </form>
  <form class="card stack" method="post" action="/admin/imports/connect">
    <h2>Or fetch it from the running desk</h2>
    <p class="muted">This brings whole conversations with their files. Nothing is changed over there.</p>
    @template.form.csrf()
    <div class="row">
      @template.form.select(form = form, name = "format", label = "Help desk", options = @`
        @for(var desk : List.of(Plan.Format.ZENDESK, Plan.Format.FRESHDESK, Plan.Format.ZAMMAD))
          @template.form.option(form = form, name = "format", value = desk.key(), label = desk.label())
        @endfor
      `)
      @template.form.input(form = form, name = "url", label = "Its address", required = true)
    </div>
    @template.admin.part.importKey(form = form, asksForAddress = true)
    <div class="actions"><button>Fetch</button></div>
  </form>
  @if(!runs.isEmpty())
    <table class="list">
      <thead>
        <tr>
          <th>Source</th>
          <th>Stage</th>
          <th>Begun</th>
        </tr>
      </thead>
      <tbody>
        @for(var run : runs)
          <tr>
            <td class="lead">
              <a href="/admin/imports/${run.id()}" dir="auto">${run.fileName()}</a>
              <span class="hint">${run.kind().label()}: ${run.layout().rows()}</span>
            </td>
            <td><span class="badge">${run.stage().label()}</span></td>
            <td class="muted">@template.part.time(at = run.createdAt(), relative = true)</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
`)
