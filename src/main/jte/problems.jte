@import dev.loopdesk.platform.web.ProblemType
@template.layout.page(title = "API errors", width = "narrow", content = @`
  <h1>API errors</h1>
  <p class="muted">Each error of <a href="/api/v1/docs">the API</a> has one of these codes. They do not change.</p>
  <table class="list">
    <thead>
      <tr>
        <th>Code</th>
        <th>Status</th>
      </tr>
    </thead>
    <tbody>
      @for(var type : ProblemType.ALL)
        <tr id="${type.code()}">
          <td class="lead">
            <strong class="mono">${type.code()}</strong>
            <span class="hint">${type.meaning()}</span>
          </td>
          <td>${type.status()}</td>
        </tr>
      @endfor
    </tbody>
  </table>
`)
