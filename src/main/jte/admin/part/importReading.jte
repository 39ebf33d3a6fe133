@import dev.loopdesk.catalog.Project
@import dev.loopdesk.imports.ImportRun
@import dev.loopdesk.imports.Plan
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param ImportRun.View run
@param List<Project> projects
!{var layout = run.layout();}
!{var headers = layout.shownHeaders();}
<section class="card stack">
  <h2>How to read its ${layout.rows()} ${layout.isTable() ? "rows" : "tickets"}</h2>
  @if(layout.isTable())
    <div class="scrolls" tabindex="0" role="region" aria-label="The first rows">
      <table class="sheet plain">
        <thead>
          <tr>
            @for(var header : headers)
              <th dir="auto">${header}</th>
            @endfor
          </tr>
        </thead>
        <tbody>
          @for(var row : layout.sample())
            <tr>
              @for(var header : headers)
                !{var at = layout.headers().indexOf(header);}
                <td dir="auto">${at < row.size() ? row.get(at) : ""}</td>
              @endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  <div class="columns">
    @if(run.kind() == Plan.Kind.TICKETS)
      @template.form.select(form = form, name = "project_id", label = "Into the project", options = @`
        @for(var project : projects)
          @template.form.option(form = form, name = "project_id", value = project.getId(), label = project.name())
        @endfor
      `)
      @template.form.select(form = form, name = "format", label = "Exported from", options = @`
        @template.form.keywords(form = form, name = "format", choices = Plan.Format.values())
      `)
      @if(layout.isTable())
        @template.form.zone(form = form, label = "Time zone of its dates")
        @template.form.select(form = form, name = "date_order", label = "Dates such as 03/04", options = @`
          <option value="">As the file shows</option>
          @template.form.keywords(form = form, name = "date_order", choices = Plan.DateOrder.values())
        `)
      @endif
    @endif
    @if(layout.isTable())
      @template.form.input(form = form, name = "header_row", label = "Row of the header", type = "number")
      @template.form.input(form = form, name = "encoding", label = "Encoding")
    @endif
  </div>
  @if(layout.isTable())
    <h2>Which column holds what?</h2>
    <div class="columns">
      @for(var field : run.kind().fields())
        @template.form.select(form = form, name = "columns." + field.key(), label = field.label(), options = @`
          <option value="">None</option>
          @for(var header : headers)
            @template.form.option(form = form, name = "columns." + field.key(), value = header, label = header)
          @endfor
        `)
      @endfor
    </div>
  @elseif(!run.isFetched())
    @template.form.checkbox(
      form = form,
      name = "fetch_files",
      label = "Download the files that the export links to",
      hint = "Otherwise each message only names its files.")
  @endif
</section>
