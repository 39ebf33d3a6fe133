@param String title
@param String newPath
@param String newLabel
<div class="heading">
  <h1>${title}</h1>
  <a class="button primary" href="${newPath}">${newLabel}</a>
</div>
<nav class="tabs" aria-label="Customers">
  @template.part.navLink(href = "/contacts", label = "Contacts", current = title.equals("Contacts"))
  @template.part.navLink(href = "/companies", label = "Companies", current = title.equals("Companies"))
</nav>
