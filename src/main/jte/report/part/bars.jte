@import dev.loopdesk.report.Report
@import java.util.List
@param String title
@param List<Report.Count> counts
!{var most = Math.max(1, counts.stream().mapToLong(Report.Count::total).max().orElse(0));}
<section class="card stack">
  <h2>${title}</h2>
  <div class="bars">
    @for(var count : counts)
      <bdi>${count.name()}</bdi>
      <svg aria-hidden="true"><rect width="${100.0 * count.total() / most}%" height="100%" rx="3"></rect></svg>
      <strong>${count.total()}</strong>
    @endfor
  </div>
</section>
