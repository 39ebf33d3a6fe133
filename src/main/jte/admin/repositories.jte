@import dev.loopdesk.catalog.ProjectView
@import dev.loopdesk.forge.access.RepositoryChoices
@import java.util.List
@param ProjectView project
@param List<RepositoryChoices.Choice> choices
@template.layout.admin(
  title = "Pick a repository for " + project.name(),
  action = @`
    <a href="/admin/projects/${project.id()}">Project</a>
  `,
  content = @`
    @if(choices.isEmpty())
      <div class="card empty">
        <h2>No repositories</h2>
        <p class="muted">
          None that takes issues can be reached this way. For the GitHub App,
          <a href="/admin/forges">install it and allow the installation</a>.
        </p>
      </div>
    @else
      <input type="search" data-filter="repositories" placeholder="Filter by name" aria-label="Filter by name">
      <table class="list" id="repositories">
        <thead>
          <tr>
            <th>Repository</th>
            <th>Visibility</th>
            <th><span class="unseen">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          @for(var choice : choices)
            <tr>
              <td class="lead">${choice.owner()}/<strong>${choice.repo()}</strong></td>
              <td>
                <span class="badge ${choice.isPublic() ? "warn" : ""}">
                  ${choice.isPublic() ? "Public" : "Private"}
                </span>
              </td>
              <td>
                <form method="post" action="/admin/projects/${project.id()}">
                  @template.form.csrf()
                  <input type="hidden" name="forge.kind" value="${choice.kind().key()}">
                  <input type="hidden" name="forge.base_url" value="${choice.baseUrl()}">
                  <input type="hidden" name="forge.owner" value="${choice.owner()}">
                  <input type="hidden" name="forge.repo" value="${choice.repo()}">
                  <input type="hidden" name="forge.credential_id" value="${choice.credentialId()}">
                  <button>Connect<span class="unseen"> ${choice.owner()}/${choice.repo()}</span></button>
                </form>
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
  `)
