@import dev.loopdesk.notification.TemplateAdmin
@import java.util.List
@param List<TemplateAdmin.View> templates
@template.layout.admin(title = "Templates", content = @`
  <table class="list">
    <thead>
      <tr>
        <th>Template</th>
        <th>Text</th>
      </tr>
    </thead>
    <tbody>
      @for(var entry : templates)
        <tr>
          <td class="lead">
            <a href="/admin/templates/${entry.id()}">${entry.name()}</a>
            <span class="hint">${entry.description()}</span>
          </td>
          <td>
            <span class="badge ${entry.updatedAt() == null ? "" : "good"}">
              ${entry.updatedAt() == null ? "Shipped" : "Yours"}
            </span>
          </td>
        </tr>
      @endfor
    </tbody>
  </table>
`)
