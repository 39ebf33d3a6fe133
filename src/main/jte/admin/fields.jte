@import dev.loopdesk.catalog.Classification
@import dev.loopdesk.catalog.CustomField
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<CustomField.View> fields
@param List<Classification> tree
@param CustomField.View chosen = null
@template.layout.admin(title = chosen == null ? "Custom fields" : chosen.label(), form = form, content = @`
  @if(chosen == null && !fields.isEmpty())
    <table class="list">
      <thead>
        <tr>
          <th>Field</th>
          <th>Type</th>
          <th>On</th>
        </tr>
      </thead>
      <tbody>
        @for(var field : fields)
          <tr>
            <td class="lead">
              <a href="/admin/custom-fields/${field.id()}" dir="auto">${field.label()}</a>
              <span class="hint">
                <span class="mono">${field.fieldKey()}</span>${field.archived() ? " · archived" : ""}
              </span>
            </td>
            <td>${field.type().label()}</td>
            <td class="muted">${field.recordType().label()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  <form class="card stack" method="post" action="/admin/custom-fields${chosen == null ? "" : "/" + chosen.id()}">
    <h2>${chosen == null ? "New field" : chosen.type().label() + " field " + chosen.fieldKey()}</h2>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "label", label = "Label", required = true)
      @template.form.input(form = form, name = "sort_order", label = "Order", hint = "Lower numbers come first.")
    </div>
    @if(chosen == null)
      <div class="row">
        @template.form.select(form = form, name = "record_type", label = "On", options = @`
          @template.form.keywords(form = form, name = "record_type", choices = CustomField.Holder.values())
        `)
        @template.form.select(form = form, name = "type", label = "Type", options = @`
          @template.form.keywords(form = form, name = "type", choices = CustomField.Kind.values())
        `)
        @template.form.input(form = form, name = "field_key", label = "Key (optional)", hint = "Its name in the API.")
      </div>
    @endif
    @if(chosen == null || chosen.type() == CustomField.Kind.NUMBER)
      <div data-when="type" data-is="number">
        @template.form.input(form = form, name = "decimal_places", label = "Decimal places", hint = "From 0 to 6.")
      </div>
    @endif
    @if(chosen != null)
      @for(var option : chosen.options())
        @template.form.input(form = form, name = "option_" + option.id(), label = "Option " + option.label())
      @endfor
    @endif
    @if(chosen == null || !chosen.options().isEmpty())
      <div data-when="type" data-is="select multi_select">
        @template.form.textarea(
          form = form,
          name = "new_options",
          label = "New options",
          rows = 3,
          hint = "One on each line. Emptying a present option removes it.")
      </div>
    @endif
    @if(chosen == null || chosen.recordType() == CustomField.Holder.TICKET)
      <fieldset class="stack" data-when="record_type" data-is="ticket">
        <legend>Where it applies, including everything beneath</legend>
        @if(tree.isEmpty())
          <p class="muted">Ticket fields go on categories. <a href="/admin/categories">Add a category</a> first.</p>
        @endif
        @template.form.checkbox(form = form, name = "on_every_ticket", label = "For staff, on every ticket")
        <div class="columns">
          @for(var branch : tree)
            !{var name = "on_" + branch.leaf().getId();}
            @template.form.select(form = form, name = name, label = branch.label(), options = @`
              <option value="">Not here</option>
              @template.form.option(form = form, name = name, value = "staff", label = "For staff only")
              @template.form.option(form = form, name = name, value = "visible", label = "On the form")
              @template.form.option(form = form, name = name, value = "required", label = "Required on the form")
            `)
          @endfor
        </div>
      </fieldset>
    @endif
    @if(chosen != null)
      @template.form.checkbox(
        form = form, name = "archived", label = "Archived", hint = "Values stay, and can no longer be changed.")
    @endif
    <div class="actions">
      <button class="primary">${chosen == null ? "Add field" : "Save"}</button>
      @if(chosen != null)
        <a href="/admin/custom-fields">All fields</a>
      @endif
    </div>
  </form>
`)
