// An OpenID provider with its own sign-in and consent pages. As the standard says, its ID token has only the subject.
import Provider from 'oidc-provider';

const [port, redirectUri] = process.argv.slice(2);

new Provider(`http://localhost:${port}`, {
  clients: [{ client_id: 'loopdesk', client_secret: 'sample secret+/%', redirect_uris: [redirectUri] }],
  claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
  pkce: { required: () => true },
  findAccount: (context, id) => ({
    accountId: id,
    claims: () => ({ sub: id, email: `${id}@example.test`, email_verified: true, name: 'Sämple Agent', groups: ['Support'] }),
  }),
}).listen(port, '127.0.0.1');
