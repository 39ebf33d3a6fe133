@import dev.loopdesk.catalog.CategoryGroups
@import dev.loopdesk.catalog.Classification
@import dev.loopdesk.catalog.CustomField
@import dev.loopdesk.catalog.FieldSet
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<Classification> tree
@param List<CustomField.View> fields
@param Classification chosen = null
@param List<CategoryGroups.Group> groups = List.of()
!{var path = "/admin/categories" + (chosen == null ? "" : "/" + chosen.leaf().getId());}
@template.layout.admin(title = "Categories", form = form, content = @`
  <div class="split">
    @if(tree.isEmpty())
      <div class="card empty">
        <h2>No categories yet</h2>
        <p class="muted">
          Add one, then open it to add its types and their items. Customers choose among them on the form.
        </p>
      </div>
    @else
      <ul class="card tree">
        @for(var branch : tree)
          !{var node = branch.leaf().view();}
          !{var count = FieldSet.along(branch, fields).fields().size();}
          <li class="${node.level().key()}">
            @template.part.navLink(
              href = "/admin/categories/" + node.id(), label = node.name(), current = path.endsWith(node.id()))
            @if(node.archived())
              <span class="badge">Archived</span>
            @endif
            @if(count > 0)
              <span class="hint">${count} ${count == 1 ? "field" : "fields"}</span>
            @endif
          </li>
        @endfor
      </ul>
    @endif
    <div class="stack">
      <form class="card stack" method="post" action="${path}">
        <h2 dir="auto">${chosen == null ? "New category" : chosen.label()}</h2>
        @template.form.csrf()
        @template.form.input(
          form = form,
          name = "name",
          label = "Name",
          hint = chosen == null ? "It also becomes the issue's label." : null,
          required = true)
        @template.form.input(form = form, name = "sort_order", label = "Order", hint = "Lower numbers come first.")
        @if(chosen == null)
          <div class="actions"><button class="primary">Add category</button></div>
        @else
          @template.form.checkbox(
            form = form, name = "archived", label = "Archived", hint = "Tickets keep it, and forms stop offering it.")
          <div class="actions">
            <button class="primary">Save</button>
            <button class="danger" formaction="${path}/delete" data-confirm="Delete it, with everything beneath it?">
              Delete
            </button>
          </div>
        @endif
      </form>
      @if(chosen != null && chosen.nodes().size() < 3)
        !{var level = chosen.nodes().size() == 1 ? "type" : "item";}
        <form class="card stack" method="post" action="${path}/children">
          @template.form.csrf()
          @template.form.input(form = form, name = "child", label = "New " + level, required = true)
          <div class="actions"><button>Add ${level}</button></div>
        </form>
      @endif
      @if(chosen != null)
        @template.admin.part.categoryUse(chosen = chosen, groups = groups, fields = fields)
        <a href="/admin/categories">Add another category</a>
      @endif
    </div>
  </div>
`)
