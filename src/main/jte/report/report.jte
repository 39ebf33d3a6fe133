@import dev.loopdesk.catalog.Project
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.report.Report
@import dev.loopdesk.report.Reports
@import java.util.List
@param Form form
@param Report.Kind kind
@param List<Project> projects
@param Report report = null
!{var query = Page.query();}
@template.layout.page(title = "Reports", form = form, content = @`
  <div class="heading">
    <h1>Reports</h1>
    <a href="/reports/${kind.key()}/csv?${query}">Download as CSV</a>
  </div>
  <nav class="tabs" aria-label="Reports">
    @for(var other : Report.Kind.values())
      @template.part.navLink(
        href = "/reports/" + other.key() + "?" + query, label = other.label(), current = other == kind)
    @endfor
  </nav>
  <form class="row period" method="get">
    @template.form.input(form = form, name = "from", label = "From", type = "date")
    @template.form.input(form = form, name = "to", label = "To", type = "date")
    @template.form.input(form = form, name = "timezone", label = "Time zone")
    @template.form.select(form = form, name = "project_id", label = "Project", options = @`
      <option value="">All</option>
      @for(var project : projects)
        @template.form.option(form = form, name = "project_id", value = project.getId(), label = project.name())
      @endfor
    `)
    @if(kind == Report.Kind.TREND)
      @template.form.select(form = form, name = "group_by", label = "By", options = @`
        @template.form.keywords(form = form, name = "group_by", choices = Reports.Unit.values())
      `)
    @endif
    <button>Show</button>
  </form>
  @if(report != null
      && (report.sheet().rows().isEmpty() || (report instanceof Report.Overview none && none.totalTickets() == 0)))
    <div class="card empty">
      <h2>Nothing to count in this period</h2>
      <p class="muted">Choose an earlier start, or another project.</p>
    </div>
  @elseif(report instanceof Report.Overview overview)
    <dl class="figures">
      @template.report.part.figure(label = "Tickets", value = overview.totalTickets())
      @template.report.part.figure(label = "Resolved", value = overview.resolved())
      @template.report.part.figure(label = "Unassigned", value = overview.unassigned())
      @template.report.part.figure(label = "SLA missed", value = overview.slaBreached())
      @template.report.part.times(label = "First response", spread = overview.firstResponseMinutes())
      @template.report.part.times(label = "Resolution", spread = overview.resolutionMinutes())
    </dl>
    @template.report.part.bars(title = "By status", counts = overview.byStatus())
  @elseif(report instanceof Report.Satisfaction satisfaction)
    <dl class="figures">
      @template.report.part.figure(label = "Ratings", value = satisfaction.score().count())
      @template.report.part.figure(label = "Rated (%)", value = satisfaction.ratedRate())
      @template.report.part.figure(label = "Mean", value = satisfaction.score().mean())
      @template.report.part.figure(label = "Median", value = satisfaction.score().median())
      @template.report.part.figure(label = "90th percentile", value = satisfaction.score().p90())
    </dl>
    @if(satisfaction.score().count() == 0)
      <div class="card empty">
        <h2>No ratings in this period</h2>
        <p class="muted">
          Customers are asked for one in the mail that says their ticket is resolved. Try a longer period.
        </p>
      </div>
    @else
      @template.report.part.bars(title = "By score", counts = satisfaction.byScore())
    @endif
  @elseif(report != null)
    @if(report instanceof Report.Breakdown breakdown)
      @template.report.part.bars(
        title = "Tickets",
        counts = breakdown.data().stream()
            .limit(15)
            .map(share -> new Report.Count(share.name(), share.total()))
            .toList())
    @elseif(report instanceof Report.Trend trend)
      @template.report.part.trend(points = trend.data())
    @elseif(report instanceof Report.Sla sla)
      <div class="roadmap">
        @template.report.part.bars(
          title = "First responses missed",
          counts = sla.byPriority().stream().map(row -> new Report.Count(row.name(), row.frBreached())).toList())
        @template.report.part.bars(
          title = "Resolutions missed",
          counts = sla.byPriority().stream().map(row -> new Report.Count(row.name(), row.resBreached())).toList())
      </div>
    @elseif(report instanceof Report.Flow flow)
      <dl class="figures">
        @template.report.part.times(
          label = "From issue closed to customer told", spread = flow.secondsUntilTold(), perMinute = 60)
      </dl>
    @endif
    @template.report.part.sheet(sheet = report.sheet())
    @if(kind == Report.Kind.PROCESS)
      <section class="card stack" data-diagram="/reports/process/diagram?${query}">
        <h2>Median time in each step</h2>
        @template.part.diagram()
      </section>
    @endif
  @endif
`)
