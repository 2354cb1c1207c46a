# Values for JupyterHub's Helm chart. Replace the words in capitals; see docs/class.md.
singleuser:
  image:
    name: REGISTRY/krylov
    tag: TAG
  defaultUrl: /lab/tree/work/notebooks/00-start-here.ipynb
  memory:
    guarantee: 400M
    limit: 1G
  cpu:
    guarantee: 0.1
    limit: 2
  storage:
    capacity: 1Gi
    # The image keeps the kernel in the home folder, which a volume there would hide.
    homeMountPath: /home/jovyan/work
  lifecycleHooks:
    postStart:
      exec:
        command: [/home/jovyan/.local/bin/krylov, init, /home/jovyan/work]
cull:
  enabled: true
  timeout: 3600
hub:
  config:
    JupyterHub:
      authenticator_class: github
    GitHubOAuthenticator:
      client_id: CLIENT_ID
      client_secret: CLIENT_SECRET
      oauth_callback_url: https://HOST/hub/oauth_callback
      allowed_organizations: [ORGANISATION]
      scope: [read:org]
proxy:
  https:
    enabled: true
    hosts: [HOST]
    letsencrypt:
      contactEmail: EMAIL
