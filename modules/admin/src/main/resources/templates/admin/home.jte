@import static dev.reinhardt.i18n.I18n.text
@param java.util.List<dev.reinhardt.admin.view.Frame.Menu> menus
@param java.util.List<dev.reinhardt.admin.view.ChangeView> changes
<div class="home">
  <div class="apps">
    @for(var menu : menus)
      <section class="card">
        <h2>${menu.title()}</h2>
        <ul class="lines">
          @for(var entry : menu.entries())
            <li>
              @template.admin.link(new dev.reinhardt.admin.view.Link(entry.text(), entry.url()))
              @if(!entry.addUrl().isEmpty())<a class="button small" href="${entry.addUrl()}" aria-label="${text("Add")}: ${entry.text()}">${text("Add")}</a>@endif
            </li>
          @endfor
        </ul>
      </section>
    @else
      <p class="card">${text("Your account has no permissions yet. Ask a superuser for some.")}</p>
    @endfor
  </div>
  <section class="card">
    <h2>${text("Recent changes")}</h2>
    <ul class="lines">
      @for(var change : changes)
        <li>
          <div>
            @template.admin.link(change.row())
            <p class="help">${change.kind()} · ${change.verb()} · ${change.author()}<br>${change.time()}</p>
          </div>
        </li>
      @else
        <li class="help">${text("None yet.")}</li>
      @endfor
    </ul>
  </section>
</div>
