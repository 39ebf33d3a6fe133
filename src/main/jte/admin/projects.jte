@import dev.loopdesk.catalog.ProjectView
@import java.util.List
@param List<ProjectView> projects
@template.layout.admin(
  title = "Projects",
  action = @`
    <a class="button primary" href="/admin/projects/new">Add project</a>
  `,
  content = @`
    <table class="list">
      <thead>
        <tr>
          <th>Project</th>
          <th>Repository</th>
          <th>Approval</th>
        </tr>
      </thead>
      <tbody>
        @for(var project : projects)
          <tr>
            <td class="lead">
              <a href="/admin/projects/${project.id()}" dir="auto">${project.name()}</a>
              <span class="hint">
                <span class="mono">${project.prefix()}</span>${project.isActive() ? "" : " · takes no tickets"}
              </span>
            </td>
            <td>
              @if(project.forge() == null)
                <a href="/admin/projects/${project.id()}#repository">Connect one</a>
              @else
                ${project.forge().owner()}/${project.forge().repo()} on ${project.forge().kind().label()}
                @if(project.forge().lastTest() != null && !project.forge().lastTest().ok())
                  <span class="badge bad">Test failed</span>
                @endif
              @endif
            </td>
            <td class="muted">${project.requireApproval() ? "Every ticket" : "When needed"}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  `)
