@import dev.loopdesk.catalog.Project
@import dev.loopdesk.imports.ImportPreview
@import dev.loopdesk.imports.ImportRun
@import dev.loopdesk.imports.Plan
@import dev.loopdesk.imports.RowProblems
@import dev.loopdesk.imports.Targets
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param ImportRun.View run
@param List<Project> projects
@param List<ImportPreview.Value> values
@param Targets targets
@param List<ImportPreview.Sample> samples
@param Paged<RowProblems.Entry> problems
!{var path = "/admin/imports/" + run.id();}
!{var checked = run.stage() == ImportRun.Stage.CHECKED;}
@template.layout.admin(
  title = run.fileName(),
  form = form,
  action = @`
    <form method="post" action="${path}/delete">
      @template.form.csrf()
      <button class="danger" data-confirm="Delete this? What was imported stays, and can no longer be undone.">
        ${run.stage().isRunning() ? "Stop and delete" : run.isFetched() ? "Delete what was fetched" : "Delete the file"}
      </button>
    </form>
  `,
  content = @`
    @if(run.problem() != null)
      <p class="notice warn" dir="auto">${run.problem()}</p>
    @endif
    @if(run.isResumable())
      <form class="card stack" method="post" action="${path}/resume">
        @template.form.csrf()
        <h2>Go on fetching</h2>
        <p class="muted">${run.layout().rows()} tickets have come so far, and are not fetched again.</p>
        @template.admin.part.importKey(form = form, asksForAddress = run.plan().format() == Plan.Format.ZENDESK)
        <div class="actions"><button class="primary">Resume</button></div>
      </form>
    @endif
    @template.admin.part.importProgress(run = run, path = path)
    @for(var warning : run.warnings())
      <p class="notice warn" dir="auto">${warning}</p>
    @endfor
    @if(!problems.data().isEmpty())
      <table class="list">
        <thead>
          <tr>
            <th>Row</th>
            <th>Problem</th>
            <th>Result</th>
          </tr>
        </thead>
        <tbody>
          @for(var problem : problems.data())
            <tr>
              <td data-label="Row">${problem.row()}</td>
              <td class="lead" dir="auto">${problem.detail()}</td>
              <td><span class="badge">${problem.refused() ? "Refused" : "Warning"}</span></td>
            </tr>
          @endfor
        </tbody>
      </table>
      @template.part.pager(list = problems)
      <p class="hint">Mend the mapping or the file, and import again. Nothing is added twice.</p>
    @endif
    @if(!run.stage().isRunning() && run.layout().rows() > 0)
      <form class="stack" method="post" action="${path}">
        @template.form.csrf()
        @template.admin.part.importReading(form = form, run = run, projects = projects)
        @template.admin.part.importMapping(form = form, values = values, targets = targets)
        @if(!run.unusedColumns().isEmpty())
          <section class="card stack">
            <h2>Left out</h2>
            <p dir="auto">${String.join(", ", run.unusedColumns())}</p>
          </section>
        @endif
        @template.admin.part.importSamples(samples = samples)
        <div class="actions">
          <button>Update the preview</button>
          <button class="${checked ? "" : "primary"}" name="dry_run" value="true">Dry run</button>
          <button class="${checked ? "primary" : ""}" name="dry_run" value="false">Import</button>
        </div>
      </form>
    @endif
  `)
