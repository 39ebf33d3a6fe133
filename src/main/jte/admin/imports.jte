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
      Upload a CSV export from Zendesk, Freshdesk, osTicket or a spreadsheet. Next you check the columns and try it. An
      import sends no mail and makes no issues.
    </p>
    @template.form.csrf()
    @template.form.frame(
      form = form,
      name = "file",
      label = "CSV file",
      hint = "Up to 130 MB and 500,000 rows. It is kept for 7 days.",
      control = @`
        <input id="file" name="file" type="file" accept=".csv,.tsv,.txt" required aria-describedby="file-help">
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
  @if(!runs.isEmpty())
    <table class="list">
      <thead>
        <tr>
          <th>File</th>
          <th>Stage</th>
          <th>Uploaded</th>
        </tr>
      </thead>
      <tbody>
        @for(var run : runs)
          <tr>
            <td class="lead">
              <a href="/admin/imports/${run.id()}" dir="auto">${run.fileName()}</a>
              <span class="hint">${run.layout().rows()} rows of ${run.kind().key()}</span>
            </td>
            <td><span class="badge">${run.stage().label()}</span></td>
            <td class="muted">@template.part.time(at = run.createdAt(), relative = true)</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
`)
