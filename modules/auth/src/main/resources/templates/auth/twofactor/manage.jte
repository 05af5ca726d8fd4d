@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param long codesLeft
@template.auth.layout(title = I18n.text("Your second factor is on"), error = "", content = @`
  <p>${I18n.plural("You have {count} recovery code left.", "You have {count} recovery codes left.", codesLeft)}</p>
  <form method="post">
    ${Csrf.field()}
    <p><button name="action" value="renew">${I18n.text("Replace the recovery codes")}</button></p>
    <p><button name="action" value="remove">${I18n.text("Remove it, or set up another app")}</button></p>
  </form>
`)
