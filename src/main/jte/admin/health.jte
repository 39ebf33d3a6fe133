@import dev.loopdesk.catalog.ProjectView
@import dev.loopdesk.forge.ForgeHealth
@param ProjectView project
@param ForgeHealth.View health
!{var path = "/admin/projects/" + project.id();}
@template.layout.admin(
  title = "Sync health of " + project.name(),
  action = @`
    <form class="actions" method="post" action="${path}/sync">
      @template.form.csrf()
      <a href="${path}">Project</a>
      <button class="primary">Sync now</button>
    </form>
  `,
  content = @`
    <dl class="figures">
      <div class="card">
        <dt>Last webhook</dt>
        <dd>
          @if(health.lastWebhookAt() == null)
            Never
          @else
            @template.part.time(at = health.lastWebhookAt(), relative = true)
          @endif
        </dd>
      </div>
      <div class="card">
        <dt>Last poll</dt>
        <dd>
          @if(health.lastPollAt() == null)
            Never
          @else
            @template.part.time(at = health.lastPollAt(), relative = true)
          @endif
        </dd>
      </div>
      <div class="card">
        <dt>Waiting to be sent</dt>
        <dd>${health.waiting()}</dd>
      </div>
      <div class="card">
        <dt>Stopped</dt>
        <dd>${health.stopped()}</dd>
      </div>
    </dl>
    @if(health.repositoryArchived())
      <p class="notice warn">The repository is archived.</p>
    @endif
    @if(health.pollProblem() != null)
      <p class="notice bad">The latest poll failed. ${health.pollProblem()}</p>
    @endif
    @if(health.lastBadSignatureAt() != null
        && (health.lastWebhookAt() == null || health.lastBadSignatureAt().isAfter(health.lastWebhookAt())))
      <p class="notice warn">
        A webhook with a wrong signature arrived @template.part.time(at = health.lastBadSignatureAt(), relative = true).
        Compare the secret on the forge with the one on the project's page.
      </p>
    @endif
    @if(!health.failures().isEmpty())
      <section class="card stack">
        <h2>Failures</h2>
        @for(var failure : health.failures())
          !{var others = failure.tickets() > 1 ? " and " + (failure.tickets() - 1) + " more" : "";}
          <p class="notice ${failure.stopped() ? "bad" : "warn"}">
            ${failure.problem()} ${failure.stopped() ? "This has stopped" : "Loopdesk keeps trying for"}
            <a href="/tickets/${failure.exampleNumber()}">${failure.exampleNumber()}</a>${others}.
          </p>
        @endfor
        @if(health.stopped() > 0)
          <form method="post" action="${path}/retry">
            @template.form.csrf()
            <button>Retry all that stopped</button>
          </form>
        @endif
      </section>
    @endif
    <h2>Received webhooks</h2>
    @if(health.deliveries().isEmpty())
      <div class="card empty">
        <p class="muted">
          None in the last 30 days. Polling does the same work, only later. For news within seconds,
          <a href="${path}">register the webhook</a>.
        </p>
      </div>
    @else
      <table class="list">
        <thead>
          <tr>
            <th>Event</th>
            <th>Outcome</th>
            <th>Received</th>
          </tr>
        </thead>
        <tbody>
          @for(var delivery : health.deliveries())
            <tr>
              <td class="mono">${delivery.event()}</td>
              <td class="lead">${delivery.outcome()}</td>
              <td class="muted">@template.part.time(at = delivery.receivedAt(), relative = true)</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  `)
