@import dev.loopdesk.catalog.CategoryGroups
@import dev.loopdesk.catalog.Classification
@import dev.loopdesk.catalog.CustomField
@import java.util.List
@param Classification chosen
@param List<CategoryGroups.Group> groups
@param List<CustomField.View> fields
!{var id = chosen.leaf().getId();}
@if(chosen.nodes().size() < 3)
  <section class="card stack">
    <h2>Groups</h2>
    @if(groups.isEmpty())
      <p class="muted"><a href="/admin/groups">Add a group</a>, and these tickets can go to its queue.</p>
    @endif
    @for(var group : groups)
      <form class="heading" method="post" action="/admin/categories/${id}/groups/${group.id()}">
        @template.form.csrf()
        <p>
          <bdi>${group.name()}</bdi>
          @if(group.handles())
            <span class="badge good">${group.named() ? "Handles it" : "Handles it through a wider scope"}</span>
          @endif
        </p>
        <button name="named" value="${String.valueOf(!group.named())}">
          ${group.named() ? "Remove" : "Add"}<span class="unseen"> the group ${group.name()}</span>
        </button>
      </form>
    @endfor
  </section>
@endif
<section class="card stack">
  <h2>Fields</h2>
  @if(fields.stream().allMatch(CustomField.View::archived))
    <p class="muted"><a href="/admin/custom-fields">Add a custom field</a>, and these tickets can ask for it.</p>
  @endif
  @for(var field : fields)
    @if(!field.archived())
      !{var use = CustomField.Use.of(field, id);}
      <form class="row filters" method="post" action="/admin/categories/${id}/fields/${field.id()}">
        @template.form.csrf()
        <label class="field">
          <bdi>${field.label()}</bdi>
          <select name="use">
            @for(var choice : CustomField.Use.values())
              <option value="${choice.key()}" selected="${choice == use}">${choice.label()}</option>
            @endfor
          </select>
        </label>
        <button>Apply<span class="unseen"> to ${field.label()}</span></button>
        @for(var above : chosen.nodes().subList(0, chosen.nodes().size() - 1))
          !{var inherited = CustomField.Use.of(field, above.getId());}
          @if(inherited != CustomField.Use.NONE)
            <span class="hint">${inherited.label()}, through <bdi>${above.name()}</bdi></span>
          @endif
        @endfor
      </form>
    @endif
  @endfor
  <p class="hint">A field also applies to everything beneath the node that has it.</p>
</section>
