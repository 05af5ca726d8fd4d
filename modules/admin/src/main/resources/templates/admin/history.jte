@import static dev.reinhardt.i18n.I18n.text
@param java.util.List<dev.reinhardt.admin.view.ChangeView> changes
@param String olderUrl
<div class="edit">
  @for(var change : changes)
    <section class="card">
      <h2>${change.verb()}: ${change.row().text()}</h2>
      <p class="help">${change.kind()} · ${change.author()} · ${change.time()}</p>
      @if(!change.differences().isEmpty())
        <table class="differences">
          <thead><tr><th scope="col">${text("Field")}</th><th scope="col">${text("From")}</th><th scope="col">${text("To")}</th></tr></thead>
          <tbody>
            @for(var difference : change.differences())
              <tr><th scope="row">${difference.field()}</th><td>${difference.from()}</td><td>${difference.to()}</td></tr>
            @endfor
          </tbody>
        </table>
      @endif
    </section>
  @else
    <p class="card empty">${text("Nobody has changed this row in the admin.")}</p>
  @endfor
  @template.admin.pager("", "", olderUrl)
</div>
