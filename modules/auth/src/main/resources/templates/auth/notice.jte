@import dev.reinhardt.i18n.I18n
@param String title
@param String text
@param String next
@template.auth.layout(title = title, error = "", content = @`
  <p>${text}</p>
  <p><a href="${next}">${I18n.text("Continue")}</a></p>
`)
