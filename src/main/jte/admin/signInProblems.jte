@import dev.loopdesk.identity.SignInProblem
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<SignInProblem.View> problems
@template.layout.admin(title = "Refused sign-ins", content = @`
  @template.part.search(form = form, name = "search", hint = "Address, provider or cause")
  @if(problems.data().isEmpty())
    <div class="card empty">
      <h2>${form.value("search").isBlank() ? "Nobody was refused" : "Nothing matches"}</h2>
      <p class="muted">
        The causes are kept for 30 days. To try a provider yourself, open it under
        <a href="/admin/sign-in">Signing in</a> and press "Test sign-in".
      </p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Who and why</th>
          <th>Way</th>
          <th>When</th>
        </tr>
      </thead>
      <tbody>
        @for(var problem : problems.data())
          <tr>
            <td class="lead">
              <strong dir="auto">
                ${problem.email() == null ? "Someone at " + problem.address() : problem.email()}
              </strong>
              @if(!problem.refused())<span class="badge warn">Let in</span>@endif
              <span class="hint">${problem.cause()}</span>
            </td>
            <td><bdi>${problem.way()}</bdi></td>
            <td class="muted">@template.part.time(at = problem.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = problems)
`)
