@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@param dev.reinhardt.admin.view.ListView.Controls controls
<div class="tools">
  <details class="menu">
    <summary class="button">${text("Views")}</summary>
    <div class="panel">
      @if(!controls.views().isEmpty())
        <form method="post" action="${controls.viewsUrl()}">
          ${Csrf.field()}
          <ul class="lines">
            @for(var view : controls.views())
              <li><a href="${view.url()}">${view.text()}</a><button class="link danger" name="remove" value="${view.text()}" aria-label="${text("Remove")}: ${view.text()}">${text("Remove")}</button></li>
            @endfor
          </ul>
        </form>
      @endif
      <form class="fields" method="post" action="${controls.viewsUrl()}">
        ${Csrf.field()}
        <div class="field"><label for="view_name">${text("Save this view as")}</label><input id="view_name" name="name" maxlength="60" required></div>
        <button class="primary">${text("Save")}</button>
      </form>
    </div>
  </details>
  <details class="menu">
    <summary class="button">${text("Columns")}</summary>
    <form class="panel" method="post" action="${controls.viewsUrl()}">
      ${Csrf.field()}
      @for(var field : controls.layout())<div class="layout">${field.html()}</div>@endfor
      <div class="tools"><button class="primary">${text("Apply")}</button><button name="reset" value="1">${text("Reset")}</button></div>
    </form>
  </details>
</div>
