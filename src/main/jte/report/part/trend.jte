@import dev.loopdesk.report.Report
@import java.util.List
@param List<Report.Point> points
!{var most =
    Math.max(1, points.stream().mapToLong(point -> Math.max(point.created(), point.resolved())).max().orElse(0));}
<section class="card stack">
  <div class="heading">
    <h2>Created and resolved</h2>
    <span class="actions">
      <span class="series-1">■ Created</span>
      <span class="series-2">■ Resolved</span>
      <span class="muted">Highest: ${most}</span>
    </span>
  </div>
  <svg class="chart" viewBox="0 0 ${points.size() * 5} ${most}" preserveAspectRatio="none" role="img"
      aria-label="A chart of the table below">
    @for(int at = 0; at < points.size(); at++)
      !{var point = points.get(at);}
      <g>
        <title>${point.period().toString()}: ${point.created()} created, ${point.resolved()} resolved</title>
        <rect class="series-1" x="${at * 5}" y="${most - point.created()}" width="2" height="${point.created()}"></rect>
        <rect class="series-2" x="${at * 5 + 2}" y="${most - point.resolved()}" width="2"
            height="${point.resolved()}"></rect>
      </g>
    @endfor
  </svg>
  <div class="heading muted">
    <span>${points.get(0).period().toString()}</span>
    <span>${points.get(points.size() - 1).period().toString()}</span>
  </div>
</section>
