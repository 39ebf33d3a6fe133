@import dev.loopdesk.catalog.Project
@import dev.loopdesk.identity.Person
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.team.ProjectAgent
@import java.util.List
@param Form form
@param Project project
@param List<ProjectAgent.View> agents
@param List<Person> staff
@template.layout.admin(
  title = "Agents of " + project.name(),
  form = form,
  action = @`
    <a href="/admin/projects/${project.getId()}">Project</a>
  `,
  content = @`
    <p class="muted">
      Agents have all of the project's tickets in their queue. Leads also get its escalations, and hear when a customer
      replies on a ticket that nobody has.
    </p>
    <table class="list">
      <thead>
        <tr>
          <th>Person</th>
          <th>In this project</th>
        </tr>
      </thead>
      <tbody>
        @for(var person : staff)
          !{var agent = agents.stream().filter(known -> known.userId().equals(person.id())).findFirst().orElse(null);}
          <tr>
            <td class="lead">
              <bdi>${person.name()}</bdi>
              @if(agent != null)
                <span class="badge good">${agent.isLead() ? "Lead" : "Agent"}</span>
              @endif
              <span class="hint">${person.role().label()}</span>
            </td>
            <td>
              <form method="post">
                @template.form.csrf()
                <input type="hidden" name="user_id" value="${person.id()}">
                <input type="hidden" name="${Form.WAS}as"
                    value="${agent == null ? "none" : agent.isLead() ? "lead" : "agent"}">
                @if(agent == null || agent.isLead())
                  <button name="as" value="agent">Make agent</button>
                @else
                  <button name="as" value="lead">Make lead</button>
                @endif
                @if(agent != null)
                  <button name="as" value="none">Remove</button>
                @endif
              </form>
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  `)
