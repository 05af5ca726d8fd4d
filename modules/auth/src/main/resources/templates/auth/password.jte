@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param String error
@param boolean asksForOld
@template.auth.layout(title = I18n.text("Choose a new password"), error = error, content = @`
  <form method="post">
    ${Csrf.field()}
    @if(asksForOld)
      <label>${I18n.text("Current password")}
        <input type="password" name="old_password" autocomplete="current-password" required>
      </label>
    @endif
    <label>${I18n.text("New password")}
      <input type="password" name="new_password" autocomplete="new-password" required>
    </label>
    <label>${I18n.text("New password again")}
      <input type="password" name="new_password_again" autocomplete="new-password" required>
    </label>
    <button>${I18n.text("Change password")}</button>
  </form>
`)
