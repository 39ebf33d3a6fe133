@import dev.loopdesk.imports.ImportRun
@import dev.loopdesk.imports.ImportRun.Stage
@param ImportRun.View run
@param String path
!{var dry = run.stage() == Stage.CHECKING || run.stage() == Stage.CHECKED;}
@if(run.stage() != Stage.UPLOADED && run.stage() != Stage.STOPPED)
  <section class="card stack" data-reload="${run.stage().isRunning() ? "true" : null}">
    @if(run.stage() == Stage.FETCHING)
      <h2>Fetching: ${run.layout().rows()} tickets so far</h2>
      <progress aria-label="Fetching"></progress>
    @elseif(run.stage() == Stage.UNDOING)
      <h2>Undoing the import</h2>
      <progress aria-label="Undoing"></progress>
    @elseif(run.stage() == Stage.UNDONE)
      <h2>Undone</h2>
      <p class="muted">What this import added is gone. You can change the mapping, and import again.</p>
    @else
      <h2>${dry ? "Dry run" : "Import"}: ${run.done()} of ${run.layout().rows()} rows</h2>
      <progress max="${run.layout().rows()}" value="${run.done()}" aria-label="Rows read"></progress>
      <dl class="figures">
        <div>
          <dt>${dry ? "Would be added" : "Added"}</dt>
          <dd>${run.added()}</dd>
        </div>
        <div>
          <dt>Here already</dt>
          <dd>${run.known()}</dd>
        </div>
        @if(run.known() > 0)
          <div>
            <dt>Of those, ${dry ? "to update" : "updated"}</dt>
            <dd>${run.updated()}</dd>
          </div>
          <div>
            <dt>Changed on both sides</dt>
            <dd>${run.leftAlone()}</dd>
          </div>
        @endif
        <div>
          <dt>Refused</dt>
          <dd>${run.refused()}</dd>
        </div>
      </dl>
    @endif
    @if(run.stage().isRunning())
      <p><a href="${path}">Refresh</a>. It goes on if you leave this page.</p>
    @elseif(run.stage() == Stage.IMPORTED)
      @if(run.comparison() != null)
        <div class="scrolls" tabindex="0" role="region" aria-label="The source and Loopdesk compared">
          <table class="sheet narrow-cells">
            <thead>
              <tr>
                <td></td>
                <th>Tickets</th>
                <th>Replies</th>
                <th>Notes</th>
                <th>Files</th>
              </tr>
            </thead>
            <tbody>
              @for(var atSource : new boolean[] {true, false})
                !{var tally = atSource ? run.comparison().source() : run.comparison().here();}
                <tr>
                  <th>${atSource ? "Source" : "Here"}</th>
                  <td>${tally.tickets()}</td>
                  <td>${tally.replies()}</td>
                  <td>${tally.notes()}</td>
                  <td>${tally.files()}</td>
                </tr>
              @endfor
            </tbody>
          </table>
        </div>
        @if(run.comparison().source().equals(run.comparison().here()))
          <p class="notice good">The counts agree.</p>
        @else
          <p class="notice warn">
            The counts differ. Any refused rows and failed files are listed below. Empty messages, repeated rows and
            files that the source only names count there, and not here.
          </p>
        @endif
      @endif
      <form class="actions" method="post" action="${path}/undo">
        @template.form.csrf()
        <a class="button primary" href="/tickets?tab=all">Go to the tickets</a>
        <button class="danger" data-confirm="Remove all that this import has added?">Undo</button>
      </form>
    @endif
  </section>
@endif
