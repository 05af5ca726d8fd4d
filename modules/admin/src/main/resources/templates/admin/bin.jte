@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@param dev.reinhardt.admin.view.BinView view
<div class="edit">
  @for(var row : view.rows())
    <form class="card" method="post">
      ${Csrf.field()}
      <h2>${row.label()}</h2>
      <p class="help">${text("Deleted")} · ${row.deleted()}</p>
      <div class="actions">
        <button class="primary" name="restore" value="${row.key()}">${text("Restore")}</button>
        <button class="danger" name="purge" value="${row.key()}">${text("Purge")}</button>
        <label class="all"><input type="checkbox" name="sure" value="true"> ${text("I know that a purge removes it for good, with all that belongs to it.")}</label>
      </div>
    </form>
  @else
    <p class="card empty">${text("The bin is empty.")}</p>
  @endfor
  @template.admin.pager("", view.previousUrl(), view.nextUrl())
</div>
