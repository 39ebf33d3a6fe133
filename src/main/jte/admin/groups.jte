@import dev.loopdesk.catalog.Classification
@import dev.loopdesk.catalog.Project
@import dev.loopdesk.identity.Person
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.team.StaffGroup
@import java.util.List
@param Form form
@param List<StaffGroup.View> groups
@param List<Project> projects
@param List<Classification> tree
@param List<Person> staff
@param StaffGroup.View chosen = null
!{var path = "/admin/groups" + (chosen == null ? "" : "/" + chosen.id());}
@template.layout.admin(title = chosen == null ? "Groups" : chosen.name(), form = form, content = @`
  @if(groups.isEmpty())
    <p class="notice">
      Until there is a group or a project agent, every ticket is in everyone's queue. From then on, staff see what their
      groups, projects and assignments bring them.
    </p>
  @elseif(chosen == null)
    <table class="list">
      <thead>
        <tr>
          <th>Group</th>
          <th>Members</th>
        </tr>
      </thead>
      <tbody>
        @for(var group : groups)
          <tr>
            <td class="lead"><a href="/admin/groups/${group.id()}" dir="auto">${group.name()}</a></td>
            <td data-label="Members">${group.memberIds().size()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  <form class="card stack" method="post" action="${path}">
    @if(chosen == null)
      <h2>New group</h2>
    @endif
    @template.form.csrf()
    @template.form.input(form = form, name = "name", label = "Name", required = true)
    <fieldset>
      <legend>Members</legend>
      <div class="columns">
        @for(var person : staff)
          @template.form.tick(form = form, name = "member_ids[]", value = person.id(), label = person.name())
        @endfor
      </div>
      @template.form.afterTicks(form = form, name = "member_ids[]")
    </fieldset>
    @template.form.afterTicks(form = form, name = "scopes[]")
    @if(!form.list("scopes[]").isEmpty())
      <fieldset>
        <legend>Its queue holds</legend>
        @for(var entry : form.list("scopes[]"))
          @template.form.tick(
            form = form,
            name = "scopes[]",
            value = entry,
            label = tree.stream()
                .filter(branch -> entry.endsWith(branch.leaf().getId()))
                .map(Classification::label)
                .findFirst()
                .orElse("Everything") + " in "
                + projects.stream()
                    .filter(project -> entry.startsWith(project.getId()))
                    .map(Project::name)
                    .findFirst()
                    .orElse("any project"))
        @endfor
      </fieldset>
    @endif
    <div class="row">
      @template.form.select(form = form, name = "new_node", label = "Add to its queue", options = @`
        <option value="">Nothing more</option>
        @template.form.option(form = form, name = "new_node", value = "*", label = "Everything")
        @for(var branch : tree)
          @if(branch.nodes().size() < 3)
            @template.form.option(form = form, name = "new_node", value = branch.leaf().getId(), label = branch.label())
          @endif
        @endfor
      `)
      @template.form.select(form = form, name = "new_project", label = "In", options = @`
        <option value="*">Any project</option>
        @for(var project : projects)
          @template.form.option(form = form, name = "new_project", value = project.getId(), label = project.name())
        @endfor
      `)
    </div>
    <div class="actions">
      <button class="primary">${chosen == null ? "Add group" : "Save"}</button>
      @if(chosen != null)
        <a href="/admin/groups">All groups</a>
        <button class="danger end" formaction="${path}/delete" data-confirm="Delete the group? Its tickets stay.">
          Delete
        </button>
      @endif
    </div>
  </form>
`)
